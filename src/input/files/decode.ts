import { refusal } from "../../model/findings/findings.js";

/** A large file is never held as one string, and what is made of a small piece is freed at once. */
const PIECE_BYTES = 1 << 15;
const [LINE_FEED, CARRIAGE_RETURN] = [10, 13];

export function startsWith(bytes: Uint8Array, ...signature: number[]): boolean {
  return signature.every((byte, k) => bytes[k] === byte);
}

/** By its mark or, without one, by the zero that UTF-16 puts beside every digit. */
function utf16Of(bytes: Uint8Array): string | undefined {
  if (startsWith(bytes, 0xff, 0xfe)) return "utf-16le";
  if (startsWith(bytes, 0xfe, 0xff)) return "utf-16be";
  const zeros = [0, 0];
  const sample = bytes.subarray(0, 2000);
  sample.forEach((byte, k) => byte === 0 && zeros[k % 2]++);
  if (Math.max(...zeros) <= sample.length / 4) return undefined;
  return zeros[1] > zeros[0] ? "utf-16le" : "utf-16be";
}

function* decoded(bytes: Uint8Array, decoder: TextDecoder): Generator<string> {
  // Streaming also keeps some versions of Node from taking Windows-1252 for Latin-1, which has no euro sign.
  for (let at = 0; at < bytes.length; at += PIECE_BYTES)
    yield decoder.decode(bytes.subarray(at, at + PIECE_BYTES), { stream: true });
  yield decoder.decode();
}

/** UTF-8, UTF-16 or Windows-1252. The code page decides no figure: digits are the same in all. */
export function encodingOf(bytes: Uint8Array): string {
  const utf16 = utf16Of(bytes);
  if (utf16 || startsWith(bytes, 0xef, 0xbb, 0xbf)) return utf16 ?? "utf-8";
  try {
    for (const piece of decoded(bytes, new TextDecoder("utf-8", { fatal: true }))) void piece;
    return "utf-8";
  } catch {
    return "windows-1252";
  }
}

/** A file's text in pieces, with a line feed for every kind of line ending. */
export function* textPieces(name: string, bytes: Uint8Array, encoding: string): Generator<string> {
  const withLineFeeds = (text: string): string => (text.includes("\r") ? text.replace(/\r\r?\n|\r/g, "\n") : text);
  let held = "";
  for (const piece of decoded(bytes, new TextDecoder(encoding))) {
    if (piece.includes("\0")) throw refusal("bad-file", `${name} is not a text table. Save it as CSV (UTF-8) or xlsx.`);
    // A line ending may straddle two pieces.
    const text = held + piece;
    held = /\r*$/.exec(text.slice(-2))![0];
    yield withLineFeeds(text.slice(0, text.length - held.length));
  }
}

/** The number of lines, without decoding. The count stops once it passes `most`. */
export function countLines(bytes: Uint8Array, most: number): number {
  const ending = bytes.includes(LINE_FEED) ? LINE_FEED : CARRIAGE_RETURN;
  let end = bytes.length;
  while (end > 0 && bytes[end - 1] <= 32) end--;
  let lines = 1;
  for (let at = bytes.indexOf(ending); at >= 0 && at < end && lines <= most; at = bytes.indexOf(ending, at + 1))
    lines++;
  return lines;
}

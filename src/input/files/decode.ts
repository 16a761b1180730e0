import { InputError } from "../../model/findings.js";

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

function decode(bytes: Uint8Array): string {
  const utf16 = utf16Of(bytes);
  if (utf16) return new TextDecoder(utf16).decode(bytes);
  try {
    return new TextDecoder("utf-8", { fatal: true }).decode(bytes);
  } catch {
    // Without `stream`, some versions of Node take this for Latin-1, which has no euro sign.
    return new TextDecoder("windows-1252").decode(bytes, { stream: true }).replace(/^ï»¿/, "");
  }
}

/** UTF-8, UTF-16 or Windows-1252. The code page decides no figure: digits are the same in all. */
export function decodeText(name: string, bytes: Uint8Array): string {
  const text = decode(bytes);
  if (text.includes("\0")) throw new InputError(`${name} is not a text table. Save it as CSV (UTF-8) or xlsx.`);
  return text;
}

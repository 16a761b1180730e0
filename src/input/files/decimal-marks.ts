import { refusal } from "../../model/findings/findings.js";
import { addOption, msg } from "../../model/findings/phrase.js";
import type { InputRange } from "../range.js";

/** Refuses a book of which one file has decimal commas, while `12.752` in another was taken for a fraction. */
export function checkDecimalMarks(ranges: readonly (InputRange | undefined)[]): void {
  const assumed = ranges.find((range) => range?.decimals?.assumedPoint);
  const shown = ranges.find((range) => range?.decimals?.comma);
  if (!assumed || !shown) return;
  const file = ({ source }: InputRange): string => (source?.kind === "file" ? source.file : "a file");
  const problem = `"${assumed.decimals!.assumedPoint}" is in doubt, since ${file(shown)} has a decimal comma in "${shown.decimals!.comma}"`;
  throw refusal(
    "mixed-decimals",
    msg`${file(assumed)}: ${problem}. ${addOption("decimal", "comma")}, or write the files one way.`,
  );
}

import type { FindingCode } from "../../model/findings/finding-codes.js";
import { asInputError, type InputError } from "../../model/findings/findings.js";
import type { ReadingOptions } from "../../options/reading.js";

const MISFITS: FindingCode[] = ["before-origin", "bad-shape", "bad-spacing", "ranges-differ", "beyond-diagonal"];

const isMisfit = ({ findings }: InputError): boolean => MISFITS.includes(findings[0].code);

/** Valuations may run across or down. No amount comes before its origin, so only one way fits. */
export function eitherWay<Result>({ layout }: ReadingOptions, read: (originsAcross: boolean) => Result): Result {
  if (layout !== "calendar") return read(layout === "transposed");
  try {
    return read(false);
  } catch (first) {
    if (!isMisfit(asInputError(first))) throw first;
    try {
      return read(true);
    } catch (second) {
      throw isMisfit(asInputError(second)) ? first : second;
    }
  }
}

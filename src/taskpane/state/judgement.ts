import { computed, type ReadonlySignal, type Signal, signal } from "@preact/signals";
import { segmentOptions } from "../../analysis/distribution/portfolio.js";
import { fitMeans, totalReserve } from "../../analysis/fitting/fitting.js";
import { isSameSubject, type ListedJudgement, listJudgements } from "../../analysis/fitting/judgement-list.js";
import { parseOptions } from "../../input/options.js";
import { fitOptions, latestTotal } from "../../jobs/shared/book.js";
import type { Book } from "../../model/data/book.js";
import type { Fit } from "../../model/estimation/fit.js";
import { asInputError, ifValid, InputError } from "../../model/findings/findings.js";
import { JUDGEMENT_OPTIONS } from "../../options/judgement.js";
import { writeValue } from "../../options/kinds.js";
import { type OptionName, OPTIONS, type Options, optionsWhere } from "../../options/options.js";
import type { Subject } from "../../options/reasons.js";
import { amountDecimals } from "../../report/format.js";
import { type Draft, fieldsOf, isSame, optionsText, readDraft } from "./draft.js";
import { type FieldName, FIELDS, JUDGEMENT_FIELDS } from "./fields.js";
import type { Pane } from "./pane.js";
import { inJudgementWords } from "./wording.js";

/** The book under the present judgement, in closed form. */
export interface Judged {
  book: Book;
  options: Options;
  fit: Fit;
  reserve: number;
  /** Undefined if the book has no reserve without judgement. */
  plainReserve: number | undefined;
  decimals: number;
}

/** The fields that one edit changed. */
interface Edit {
  before: Draft;
  after: Draft;
}

/** The fields that hold judgement. An option without a field of its own is in "Other options". */
const HOLDING_FIELDS: readonly FieldName[] = [...JUDGEMENT_FIELDS, "other"];

const judgementIn = (draft: Draft): Options =>
  optionsWhere(
    parseOptions(readDraft(fieldsOf(draft, HOLDING_FIELDS)).settings.options),
    (_, name) => name in JUDGEMENT_OPTIONS,
  );

/** The state of the Judgement tab. Judgement is kept in the settings' fields, so the two tabs always agree. */
export class JudgementState {
  readonly options: ReadonlySignal<Options> = computed(() => judgementIn(this.pane.settings.draft.value));
  /** The judged book, or the reason why there is none; undefined while the data are missing. */
  readonly judged: ReadonlySignal<Judged | string | undefined> = computed(() => this.judge(this.options.value));
  /** An edit whose fields have since been typed in cannot be undone, or that typing would be lost. */
  readonly canUndo: ReadonlySignal<boolean> = computed(() => {
    const after = this.edits.value.at(-1)?.after;
    return after !== undefined && isSame(fieldsOf(this.pane.settings.draft.value, Object.keys(after)), after);
  });
  private readonly edits: Signal<Edit[]> = signal([]);

  constructor(readonly pane: Pane) {}

  /** Makes and saves an edit, and tells whether it was taken. One that is refused says why, and changes nothing. */
  change(edit: (options: Options) => Options): boolean {
    const { settings, messages } = this.pane;
    try {
      const draft = settings.draft.value;
      refuseFaults(draft, " Correct it on the Settings tab first.");
      const after = changedFields(draft, edit(this.options.value));
      refuseFaults({ ...draft, ...after }, "");
      // If the judgement is already not valid, allow the edit: correcting it may take several.
      const judged = typeof this.judged.value === "object" && this.judge(judgementIn({ ...draft, ...after }));
      if (typeof judged === "string") throw new InputError(judged);
      this.refuseExcludedByTable(judgementIn({ ...draft, ...after }));
      const names = Object.keys(after);
      if (names.length > 0) this.edits.value = [...this.edits.value, { before: fieldsOf(draft, names), after }];
      this.enter(after);
      return true;
    } catch (error) {
      messages.tell("error", `Nothing was changed. ${asInputError(error).message}`);
      return false;
    }
  }

  undo(): void {
    if (!this.canUndo.value) return;
    const { before } = this.edits.value.at(-1)!;
    this.edits.value = this.edits.value.slice(0, -1);
    this.enter(before);
  }

  /** A click cannot restore what the table excludes, and must not exclude it a second time. */
  private refuseExcludedByTable(after: Options): void {
    const before = listJudgements(this.options.value);
    const added = listJudgements(after).filter((each) => !before.some((made) => isSameSubject(made, each)));
    const covers = (own: Subject, { option, at }: Subject): boolean =>
      option.startsWith("exclude") && option.startsWith(own.option) && isSameSubject(own, { option: own.option, at });
    if (this.ofTable().some((own) => added.some((each) => covers(own, each))))
      throw new InputError("The table's column “options” excludes this. Change it there.");
  }

  /** The judgements that a long table holds for the segment. */
  ofTable(): ListedJudgement[] {
    const { segmentOptions = {} } = this.pane.data.reading.value.paneReport?.report ?? {};
    return listJudgements(segmentOptions, undefined, this.pane.current.kind);
  }

  private enter(fields: Draft): void {
    const { pane } = this;
    pane.messages.clear();
    for (const [name, text] of Object.entries(fields)) pane.type(name as FieldName, text);
    void pane.edit(() => pane.settings.applyFields(HOLDING_FIELDS));
  }

  /** The reading may be older than the fields, so take only its book and its options other than judgement. */
  private judge(judgement: Options): Judged | string | undefined {
    const { paneReport } = this.pane.data.reading.value;
    if (!paneReport) return this.pane.data.errors().map(inJudgementWords)[0];
    const { book } = paneReport.report.data;
    if (!book) return "Pointing is for one book. Choose a segment under Reading options.";
    const others = optionsWhere(fitOptions(paneReport.report.options), (_, name) => !(name in JUDGEMENT_OPTIONS));
    const options = { ...segmentOptions(fitOptions(paneReport.report.segmentOptions), judgement), ...others };
    try {
      const fit = fitMeans(book, options);
      const reserve = totalReserve(fit);
      const plainReserve = ifValid(() => totalReserve(fitMeans(book, { ...others, excludeRises: true })));
      const decimals = amountDecimals(Math.max(Math.abs(plainReserve ?? reserve), latestTotal(book) / 1000));
      return { book, options, fit, reserve, plainReserve, decimals };
    } catch (error) {
      return inJudgementWords(asInputError(error).findings[0]);
    }
  }
}

function refuseFaults(draft: Draft, fix: string): void {
  const { faults } = readDraft(draft);
  const name = HOLDING_FIELDS.find((each) => faults[each]);
  if (name) throw new InputError(`${FIELDS[name].label}: ${faults[name]}${fix}`);
}

function changedFields(draft: Draft, changes: Options): Draft {
  const fields: Draft = {};
  for (const [name, value] of Object.entries(changes) as [OptionName, unknown][]) {
    const text = value === undefined ? "" : writeValue(OPTIONS[name].kind, value);
    if (OPTIONS[name].field) fields[name] = text;
    else {
      const others = optionsText(fields.other ?? draft.other, (each) => each !== name);
      fields.other = [others, text && `${name}=${text}`].filter(Boolean).join("; ");
    }
  }
  return Object.fromEntries(Object.entries(fields).filter(([name, text]) => text !== (draft[name as FieldName] ?? "")));
}

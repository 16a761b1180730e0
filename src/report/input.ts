// What a report is computed from: the user's request, and the data that a job reads from it.
import type { RunSettings } from "../analysis/distribution/simulator.js";
import type { Call } from "../formulas/formula.js";
import type { Table } from "../formulas/table.js";
import type { ByInput } from "../input/inputs.js";
import type { InputRange } from "../input/range.js";
import type { DataKind } from "../model/data/book.js";
import type { Layer } from "../model/data/claims.js";
import type { Finding } from "../model/findings/findings.js";
import type { Options } from "../options/options.js";

/** Plain data, which every interface can fill in and a saved page can carry. */
export interface ReportRequest extends RunSettings {
  /** The job's name, as --job takes it. */
  job: string;
  kind: DataKind;
  ranges: ByInput<InputRange>;
  /** The layer that a listing is cut to. */
  layer: Layer;
  options: Options;
  /** The options as the user wrote them. */
  optionsText?: string;
  levels?: readonly number[];
}

export interface InputTable {
  title: string;
  /** Header first. */
  cells: Table;
  /** Its cells may be years, rates and amounts side by side, so none is rounded. */
  isAsGiven?: boolean;
  /** It is one value, and is printed as a line of the record. */
  isValue?: boolean;
}

/** The arguments of a job's formulas, read and checked, and what a report says about them. Each job adds its own. */
export interface JobData extends Partial<Call> {
  /** Such as "One cumulative triangle". */
  description: string;
  /** Such as "7 origins and 7 periods". */
  extent: string;
  /** The names of the layers that claims are cut to. */
  layerNames: string[];
  /** The judgements that are applied, a line for each. */
  judgement: string[];
  /** Inputs of the job that cannot change a figure with these data, each with the reason. */
  unusable?: ByInput<string>;
  /** An amount of the size of the report's main figure. It sets the number of decimals. */
  scale(): number;
  /** The claims and the exposure as they were read, for the record. */
  tables(): InputTable[];
  /** What the pane says about the data before a run. */
  findings(): readonly Finding[];
}

export interface ReportInput<Data extends JobData = JobData> {
  /** Without the ranges that are not used. */
  request: ReportRequest;
  data: Data;
  /** The request's options and those of a chosen segment, less those that the job leaves out. */
  options: Options;
  /** Those that a long table holds for the chosen segment. */
  segmentOptions: Options;
}

import { fitModel } from "../model/estimation/fit.js";
import { refusal } from "../model/findings/findings.js";
import { RandomStream } from "../random/stream.js";
import { type Adjust, adjuster } from "./adjustments.js";
import { EVENT_PATTERNS } from "./methods/bootstrap.js";
import { fan, movements } from "./outcomes/cell-by-cell.js";
import { coverage } from "./outcomes/coverage.js";
import { continuousOnly, createBootstrap, createLoss } from "./outcomes/loss.js";
import { type BlockDrawer, emptyRows, type Row } from "./rows.js";
import type { RunSpec } from "./run-spec.js";

/** Some consecutive replicates of a run. */
export interface Stretch {
  /** One column after the other. */
  values: Float64Array<ArrayBuffer>;
  /** How many replicates had each pattern of first-step bits. */
  events: Int32Array;
}

const OVERFLOW =
  "The simulated amounts grow beyond any number. Look in SCHNIEPER.PARAMETERS for an extreme Δ or T², which a tiny " +
  "opening amount can cause, and exclude that cell.";

function createBlockDrawer({ spec, method, outcome }: RunSpec): BlockDrawer {
  const fit = fitModel(spec);
  switch (outcome.name) {
    case "coverage":
      return coverage(fit, continuousOnly(method), outcome);
    case "fan":
      return fan(fit, createBootstrap(fit, method), outcome.targets);
    case "movements":
      return movements(fit, createBootstrap(fit, method), outcome.until);
    default:
      return createLoss(fit, method, outcome);
  }
}

/** Draws a stretch of a run's replicates. Each block has its own random stream, so any division gives the same draws. */
export class StretchDrawer {
  private readonly blocks: BlockDrawer;
  private readonly seed: number;
  private readonly rows: Row[];
  private readonly keptRows: Row[];
  private readonly adjust: Adjust;
  private readonly alongside: { adjust: Adjust; rows: Row[] } | undefined;

  constructor(runSpec: RunSpec) {
    this.blocks = createBlockDrawer(runSpec);
    this.seed = runSpec.seed;
    this.rows = emptyRows(this.blocks.columns, this.blocks.width);
    this.adjust = adjuster(runSpec.adjustments ?? [], this.blocks);
    this.alongside = runSpec.alongside && {
      adjust: adjuster(runSpec.alongside, this.blocks),
      rows: this.rows.map((row) => row.slice()),
    };
    this.keptRows = [...this.rows.slice(runSpec.keep === "total" ? -1 : 0), ...(this.alongside?.rows.slice(-1) ?? [])];
  }

  /** @param from The first replicate of a block. */
  draw(from: number, count: number): Stretch {
    const values = new Float64Array(this.keptRows.length * count);
    const events = new Int32Array(EVENT_PATTERNS);
    try {
      this.drawBlocks(from, count, { values, events });
    } catch (error) {
      throw error instanceof RangeError ? refusal("overflow", OVERFLOW) : error;
    }
    return { values, events };
  }

  private drawBlocks(from: number, count: number, { values, events }: Stretch): void {
    const { blocks, rows, keptRows, alongside } = this;
    const { width } = blocks;
    const patterns = new Uint8Array(width);
    for (let done = 0; done < count; done += width) {
      const random = new RandomStream(this.seed, (from + done) / width);
      blocks.draw(random, rows, patterns.fill(0));
      alongside?.rows.forEach((row, k) => row.set(rows[k]));
      alongside?.adjust(random, alongside.rows);
      this.adjust(random, rows);
      const wanted = Math.min(width, count - done);
      for (let r = 0; r < wanted; r++) events[patterns[r]]++;
      for (let k = 0; k < keptRows.length; k++) copyFinite(keptRows[k], wanted, values, k * count + done);
    }
  }
}

function copyFinite(row: Row, count: number, into: Float64Array, at: number): void {
  for (let r = 0; r < count; r++) {
    // Fourth powers must stay finite for the statistics.
    if (!(Math.abs((into[at + r] = row[r])) < 1e70)) throw refusal("overflow", OVERFLOW);
  }
}

import { expectsNewClaims } from "../../model/estimation/claim-ratio.js";
import { emptyPeriods, setPeriods } from "../../model/estimation/continuous.js";
import type { Fit } from "../../model/estimation/fit.js";
import { claimSizeOf, requireSimulable } from "../../model/estimation/requirements.js";
import type { RandomStream } from "../../random/stream.js";
import type { Row } from "../rows.js";
import { cellsToDraw, type RandomCell, RunningEstimates } from "../running-estimates.js";
import { type BootstrapMethod, SMALL_CLAIM_RATIO } from "./bootstrap.js";
import { type ContinuousSettings, FittedModel } from "./fitted-model.js";
import { type DrawCell, newClaimDraws, RedrawnDecreases } from "./redrawn-cells.js";

export const continuous: BootstrapMethod<ContinuousSettings> = {
  title: "Continuous time",
  label: "Continuous-time bootstrap",
  prepare(book, fit, { meanClaim, claimRatio, sampler }) {
    requireSimulable(book, fit, { nonNegative: true, pastPeriods: true });
    return { ...claimSizeOf(fit, meanClaim(), claimRatio), sampler };
  },
  create: (fit, settings, width) => new ContinuousBootstrap(fit, settings, width),
};

/** Baradel's continuous-time bootstrap: the fitted model, whose periods each first step estimates anew. */
class ContinuousBootstrap extends FittedModel {
  private readonly estimates: RunningEstimates;
  private readonly newCells: RandomCell[];
  private readonly drawNew: DrawCell[];
  private readonly decreases: RedrawnDecreases;
  private readonly drawn: Row;

  constructor(
    private readonly fit: Fit,
    private readonly settings: ContinuousSettings,
    width: number,
  ) {
    super(fit, settings, width);
    this.periods = emptyPeriods(fit.periodCount, width);
    this.estimates = new RunningEstimates(fit, width);
    // With no new claims to come, past ones affect no figure.
    const matters = expectsNewClaims(fit);
    this.newCells = cellsToDraw(fit, "rate", (j) => matters && this.fitted[j].rate > 0);
    this.drawNew = newClaimDraws(this, this.newCells);
    this.decreases = new RedrawnDecreases(fit, this);
    this.drawn = new Float64Array(width);
  }

  override redraw(random: RandomStream, events: Uint8Array): void {
    const { estimates, newCells, drawn, settings } = this;
    for (let k = 0; k < newCells.length; k++) {
      this.drawNew[k](random, drawn);
      estimates.rate.observe(newCells[k], drawn);
    }
    this.decreases.draw(random, estimates);
    estimates.complete();
    const claimRatios = setPeriods(estimates.parameters, this.fit.spec.judgement, settings, this.periods);
    if (newCells.length === 0) return;
    // Such a replicate keeps its place, with claims of fixed size: drawing it again would bias the mean.
    for (let r = 0; r < events.length; r++) if (claimRatios[r] <= settings.meanClaim) events[r] |= SMALL_CLAIM_RATIO;
  }
}

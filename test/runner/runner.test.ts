import assert from "node:assert/strict";
import { once } from "node:events";
import { Cache } from "../../src/runner/cache.js";
import { startSlices } from "../../src/runner/lane.js";
import { CancelledError, Runner } from "../../src/runner/runner.js";
import { InputError } from "../../src/model/findings/findings.js";
import { formula, sourceWorker, threadRunner } from "../support/engine.js";

const RUN = { M: 20_000, seed: 3 };
const summary = (runner, named = {}, context = {}) =>
  formula("CT.SUMMARY", { ...RUN, ...named }, { runner, ...context });

/** A runner on slices that counts the replicates that it is asked to draw. */
function countingRunner(memoryBytes = 1e9) {
  const counter = { drawn: 0, runner: undefined };
  const start = (onMessage, onDeath) => {
    const thread = startSlices(onMessage, onDeath);
    return { ...thread, post: (task) => ((counter.drawn += task.count ?? 0), thread.post(task, [])) };
  };
  counter.runner = new Runner(start, 1, { memoryBytes });
  return counter;
}

describe("the runner", () => {
  let expected;
  before(async () => (expected = await summary(new Runner())));

  it("keeps the code of an error that a worker throws", async () => {
    const runner = threadRunner(1);
    const run = runner.run.bind(runner);
    // The checks would refuse such an exposure before it reached a worker.
    runner.run = (job, ...rest) => run({ ...job, spec: { ...job.spec, nextExposure: 1e200 } }, ...rest);
    const isOverflow = (error) => error instanceof InputError && error.findings[0].code === "overflow";
    await assert.rejects(summary(runner, { options: "method=residual" }), isOverflow).finally(() => runner.close());
  });

  it("gives a run past the limit on work its code", async () => {
    const refused = summary(new Runner(), { M: 1e6, EZ: 1e-6, options: "sampler=exact" });
    await assert.rejects(refused, (error: InputError) => error.findings[0].code === "past-limit");
  });

  for (const workers of [1, 2, 5]) {
    it(`gives the same digits on ${workers} worker threads as in slices`, async () => {
      let started = 0;
      const runner = threadRunner(workers, () => sourceWorker().once("message", () => started++));
      assert.deepEqual(await summary(runner).finally(() => runner.close()), expected);
      assert.ok(started > 0);
    });
  }

  it("shares one run between formulas, at once or later", async () => {
    const counter = countingRunner();
    const ask = (name) => formula(name, RUN, { runner: counter.runner });
    await Promise.all(["CT.BOOTSTRAP", "CT.SUMMARY"].map(ask));
    await Promise.all(["CT.INFO", "CT.DENSITY"].map(ask));
    assert.equal(counter.drawn, RUN.M);
  });

  it("cancels one caller and leaves the other running", async () => {
    const { runner } = countingRunner();
    const first = new AbortController();
    const cancelled = summary(runner, {}, { signal: first.signal, onProgress: () => first.abort() });
    const other = summary(runner);
    await assert.rejects(cancelled, CancelledError);
    assert.deepEqual(await other, expected);
  });

  it("stops a run that nobody waits for, and can start it again", async () => {
    const counter = countingRunner();
    const control = new AbortController();
    await assert.rejects(
      summary(counter.runner, { M: 5e6 }, { signal: control.signal, onProgress: () => control.abort() }),
      CancelledError,
    );
    assert.deepEqual(await summary(counter.runner), expected);
    assert.ok(counter.drawn < 1e6);
  });

  it("lets a short run pass a long one, shows both, and cancels all", async () => {
    const runner = new Runner();
    const labels = new Set();
    runner.watch((runs) => labels.add(runs.map(({ label }) => label).join()));
    const long = summary(runner, { M: 5e6, options: "method=residual" });
    assert.deepEqual(await summary(runner), expected);
    runner.cancelAll();
    await assert.rejects(long, CancelledError);
    assert.ok(labels.has("Residual bootstrap,Continuous time"));
  });

  it("reports progress that rises to 1 over all of a formula's runs", async () => {
    const shares = [];
    await formula("CT.COMPARE", RUN, { runner: new Runner(), onProgress: (done) => shares.push(done) });
    assert.ok(shares.length > 3 && shares.every((share, k) => k === 0 || share > shares[k - 1]));
    assert.equal(shares.at(-1), 1);
  });

  it("forgets the oldest runs to stay within its memory", async () => {
    const counter = countingRunner(2.5 * 7 * 8 * 1000);
    for (const seed of [1, 2, 3, 2, 3]) await summary(counter.runner, { M: 1000, seed });
    assert.equal(counter.drawn, 3000);
    await summary(counter.runner, { M: 1000, seed: 1 });
    assert.equal(counter.drawn, 4000);
  });

  it("finishes runs that together exceed its memory", async () => {
    const { runner } = countingRunner(1000);
    const [table] = await Promise.all([3, 4, 5].map((seed) => summary(runner, { seed })));
    assert.deepEqual(table, expected);
  });

  it("gives the same answer after a worker dies", async () => {
    const workers = [];
    const runner = threadRunner(1, () => workers[workers.push(sourceWorker()) - 1]);
    const table = await summary(runner, {}, { onProgress: () => workers[0].terminate() }).finally(() => runner.close());
    assert.deepEqual([table, workers.length], [expected, 2]);
  });

  it("ends the call when workers keep dying", async () => {
    const runner = new Runner(
      (onMessage, onDeath) => ({ ...startSlices(onMessage, onDeath), post: () => setTimeout(onDeath) }),
      2,
    );
    await assert.rejects(summary(runner), /workers keep stopping/);
  });

  it("works in slices where no worker can start", async () => {
    const throws = () => assert.fail("no workers here");
    const dies = (_, onDeath) => (setTimeout(onDeath), { post: throws, stop() {} });
    const neverAnswers = () => ({ post: throws, stop() {} });
    for (const start of [throws, dies, neverAnswers]) {
      assert.deepEqual(await summary(new Runner(start, 3, { startSeconds: 0.01 })), expected);
    }
  });

  it("keeps half of its workers back until enough work has been asked for", async () => {
    let started = 0;
    const start = (...listeners) => (started++, startSlices(...listeners));
    // The paper's book has 77 steps in a replicate.
    const runner = new Runner(start, 4, { stepsForAllWorkers: 77 * 1500 });
    runner.startWorkers();
    assert.equal(started, 2);
    await summary(runner, { M: 1000 });
    assert.equal(started, 2);
    await summary(runner, { M: 1001 });
    assert.equal(started, 4);
  });

  it("replaces a worker that falls silent", async () => {
    let started = 0;
    const start = (onMessage, onDeath) => ({
      ...startSlices(onMessage, onDeath),
      ...(++started === 1 && { post() {} }),
    });
    assert.deepEqual(await summary(new Runner(start, 1, { silenceSeconds: 0.1 })), expected);
    assert.equal(started, 2);
  });

  it("stops its threads when closed", async () => {
    let exit;
    const runner = threadRunner(1, () => {
      const worker = sourceWorker();
      exit = once(worker, "exit");
      return worker;
    });
    const run = summary(runner, { M: 5e6 }, { onProgress: () => runner.close() });
    await assert.rejects(run, CancelledError);
    assert.equal((await exit).length, 1);
  });
});

describe("the cache", () => {
  it("spares the newest entry, however large", () => {
    const cache = new Cache();
    cache.set("a", 1, 10);
    cache.set("b", 2, 1000);
    cache.shrinkTo(100, 1);
    assert.deepEqual([cache.get("a"), cache.get("b")], [undefined, 2]);
  });
});

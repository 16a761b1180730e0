import assert from "node:assert/strict";
import { showProgress } from "../../src/cli/progress.js";

/** What is written when a run reports at these times, in milliseconds, and then ends. */
function written(times: number[], terminal = {}) {
  const texts: string[] = [];
  let [listener, time] = [undefined, 0];
  const runner = { watch: (given) => ((listener = given), () => (listener = undefined)) };
  const { stop } = showProgress(runner, { ...terminal, write: (text) => texts.push(text) }, () => time);
  for (time of times) listener([{ label: "Bootstrap", done: time / 10_000, secondsLeft: (10_000 - time) / 20 }]);
  stop();
  assert.equal(listener, undefined);
  return texts;
}

describe("progress", () => {
  it("is not shown for work that is soon over", () => {
    assert.deepEqual(written([50, 200], { isTTY: true }), []);
    assert.deepEqual(written([50, 900]), []);
  });

  it("is a plain line every five seconds in a log", () => {
    assert.deepEqual(written([2000, 3000, 6000, 9000]), [
      "Bootstrap: 20%, 7 min left\n",
      "Bootstrap: 90%, 50 s left\n",
    ]);
  });

  it("is one line on a terminal, which fits its width and is cleared at the end", () => {
    assert.deepEqual(written([5000], { isTTY: true, columns: 36 }), [
      "\r\x1b[K██████████░░░░░░░░░░ Bootstrap: 50%",
      "\r\x1b[K",
    ]);
  });
});

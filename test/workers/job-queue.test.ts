import { afterEach, expect, onTestFinished, test, vi } from "vitest";
import { briefClock, GaveUp } from "../../src/workers/clock.js";
import { WorkerAnalyst } from "../../src/workers/worker-analyst.js";
import { person, team, upTo } from "../model/paper/teams.js";

const EASY = { people: [0], periods: 1, terms: { goal: "total" } };
const DOUBTFUL = { ...EASY, periods: 5 };

let analyst: WorkerAnalyst;
afterEach(() => analyst?.close());

function start() {
  analyst = new WorkerAnalyst(new URL("./stand-in-worker.mjs", import.meta.url));
  const done: string[] = [];
  async function ask(user: string, job: string, query: object, { edition = "1", outputs = [1] } = {}) {
    const findings = await analyst.ask({ user, edition, panel: () => team([person(outputs, [])]) }, job, query);
    done.push(user);
    return findings;
  }
  let count = 0;
  function hard(user: string, job = "plan", query: object = DOUBTFUL) {
    const gate = new Int32Array(new SharedArrayBuffer(4));
    const answer = ask(user, job, { ...query, gate, count: count++ });
    return { answer, open: () => Atomics.store(gate, 0, 1) && Atomics.notify(gate, 0) };
  }
  return { ask, hard, done };
}

test("an edition with the same figures causes no refit, and a few fits are kept", async () => {
  const { ask } = start();
  const fitted = async (edition, output) => (await ask("a", "forecast", {}, { edition, outputs: [output] })).fitted;
  expect([await fitted("1", 5), await fitted("2", 5), await fitted("3", 6), await fitted("4", 5)]).toEqual([
    true,
    false,
    true,
    false,
  ]);
});

test("a run of changes is fitted once, before the next question", async () => {
  const { ask } = start();
  const built = vi.fn((output) => team([person([output], [])]));
  for (const output of [1, 2, 3]) analyst.prepare({ user: "a", edition: `${output}`, panel: () => built(output) });
  await vi.waitFor(() => expect(built.mock.calls).toEqual([[3]]), 10_000);
  expect(await ask("a", "forecast", {}, { edition: "3", outputs: [3] })).toMatchObject({ fitted: false, fits: 1 });
});

test("a thread that dies fails its job, and the next job is sent its history again", async () => {
  const { ask } = start();
  await expect(ask("a", "forecast", { crash: true })).rejects.toThrow();
  expect(await ask("a", "forecast", {})).toMatchObject({ fitted: true });
});

test("a large fit takes the place of the last large one, and not of a small one", async () => {
  const { ask } = start();
  const large = (edition) => ask("a", "forecast", {}, { edition, outputs: Array(80_000).fill(Number(edition)) });
  await ask("a", "forecast", {});
  await large("2");
  await ask("a", "forecast", {});
  expect((await large("3")).kept).toBe(2);
  expect((await ask("a", "forecast", {})).fitted).toBe(false);
});

test("a lone user's jobs, one at a time, use one thread, and a plan is worked out once", async () => {
  const { ask } = start();
  const answers = [await ask("a", "plan", EASY), await ask("a", "forecast", {}), await ask("a", "backtest", {})];
  expect(new Set(answers.map(({ threadId }) => threadId)).size).toBe(1);
  expect(await ask("b", "plan", EASY, { edition: "2" })).toMatchObject({ fitted: true });
});

test.each([
  ["plan", DOUBTFUL],
  ["backtest", {}],
  ["forecast", { people: upTo(500), periods: upTo(12) }],
  ["why", { query: { people: upTo(500), periods: 12 } }],
])("quick answers and easy plans pass long jobs: %s", async (job, query) => {
  const { ask, hard, done } = start();
  const long = ["a", "a", "b"].map((user) => hard(user, job, query));
  await Promise.all([ask("c", "forecast", {}), ask("d", "plan", EASY), ask("a", "forecast", {})]);
  expect(done.toSorted()).toEqual(["a", "c", "d"]);
  for (const { open } of long) open();
  await Promise.all(long.map(({ answer }) => answer));
});

test("another user's hard plans leave a warm fit free for quick answers", async () => {
  const { ask, hard } = start();
  await ask("a", "forecast", {});
  const long = upTo(3).map(() => hard("b"));
  expect(await ask("a", "forecast", {})).toMatchObject({ fitted: false });
  expect(await ask("a", "plan", EASY)).toMatchObject({ fitted: false });
  for (const { open } of long) open();
  await Promise.all(long.map(({ answer }) => answer));
});

test("users take turns at long jobs, and too many of one user's are refused", async () => {
  const { ask, hard, done } = start();
  const long = [...upTo(6).map(() => hard("a", "backtest")), hard("b", "backtest")];
  await expect(ask("a", "plan", EASY)).rejects.toMatchObject({ code: "too_fast" });
  for (const { open } of long) open();
  await Promise.all(long.map(({ answer }) => answer));
  expect(done.join("")).toBe("abaaaaa");
});

test("a brief search is given up before its time runs out, and later if it is likely to be easy", () => {
  const now = vi.spyOn(performance, "now").mockReturnValue(0);
  onTestFinished(() => now.mockRestore());
  const [doubtful, easy] = [briefClock("doubtful"), briefClock("easy")];
  now.mockReturnValue(500);
  expect(doubtful).toThrow(GaveUp);
  expect(easy()).toBeGreaterThan(0);
  now.mockReturnValue(5000);
  expect(easy).toThrow(GaveUp);
});

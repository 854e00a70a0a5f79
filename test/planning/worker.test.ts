import { execFile } from "node:child_process";
import { promisify } from "node:util";
import { expect, test } from "vitest";

const IN_WORKER = `
  const { parentPort, workerData } = require("node:worker_threads");
  let loads = 0;
  const { instantiate } = WebAssembly;
  (async () => {
    (await import("tsx/esm/api")).register();
    const [{ solve }, { problemOf }] = await Promise.all(workerData.map((url) => import(url)));
    WebAssembly.instantiate = (...args) => (loads++, instantiate(...args));
    await solve(problemOf([1, 2], 3), () => 60);
    const early = loads;
    const { amounts, proven } = await solve(problemOf([1, 2], 3, { goal: "worstPerson", periods: 2 }), () => 60);
    parentPort.postMessage({ early, loads, held: amounts.map(([first, second]) => first + second), proven });
  })();
`;

test("HiGHS loads only when needed, works in a worker thread and prints nothing", async () => {
  const workerData = ["../../src/planning/solve.ts", "./cases.ts"].map((path) => new URL(path, import.meta.url).href);
  const script = `new (require("node:worker_threads").Worker)(${JSON.stringify(IN_WORKER)}, ${JSON.stringify({ eval: true, workerData })})
    .on("message", (answer) => console.log(JSON.stringify(answer)));`;
  const { stdout } = await promisify(execFile)(process.execPath, ["--eval", script]);
  expect(JSON.parse(stdout)).toEqual({ early: 0, loads: 1, held: [4, 2], proven: true });
});

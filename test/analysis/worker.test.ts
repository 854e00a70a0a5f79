import { afterAll, expect, test } from "vitest";
import { WorkerAnalyst } from "../../dist/analysis/worker-analyst.js";
import { panelOf } from "../../src/analysis/panel-of.js";
import { overviewOf } from "../../src/history/overview.js";
import { exactLab } from "../support/exact-lab.js";

// The thread runs built files, so this is the built class.
const analyst = new WorkerAnalyst();
afterAll(() => analyst.close());

test("sends a history once for each edition, and outlives a failed job and a lost thread", async () => {
  let sent = 0;
  const panel = () => {
    sent++;
    return panelOf(overviewOf(exactLab().team), "2027");
  };
  const observations = async (edition) =>
    (await analyst.ask({ shelf: "team", edition, panel }, "describe", [0])).models[0].observations;

  expect([await observations("a"), await observations("a"), sent]).toEqual([12, 12, 1]);
  expect([await observations("b"), sent]).toEqual([12, 2]);
  await expect(analyst.ask({ shelf: "team", edition: "b", panel }, "describe", [99])).rejects.toThrow();
  expect([await observations("b"), sent]).toEqual([12, 2]);
  await analyst.close();
  expect([await observations("b"), sent]).toEqual([12, 3]);
});

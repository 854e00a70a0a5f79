import { afterAll, expect, test } from "vitest";
import { overviewOf } from "../../src/team/overview.js";
import { panelOf } from "../../src/workers/jobs/panel-of.js";
import { WorkerAnalyst } from "../../src/workers/worker-analyst.js";
import { exactLab } from "../support/exact-lab.js";

const analyst = new WorkerAnalyst(new URL("../../dist/worker.js", import.meta.url));
afterAll(() => analyst.close());

test("builds a panel once for each edition, and outlives a failed job and a lost thread", async () => {
  let built = 0;
  const panel = () => {
    built++;
    return panelOf(overviewOf(exactLab().team), "2027");
  };
  const observations = async (edition) =>
    (await analyst.ask({ user: "a", edition, panel }, "describe", [0])).models[0].observations;

  expect([await observations("a"), await observations("a"), built]).toEqual([12, 12, 1]);
  expect([await observations("b"), built]).toEqual([12, 2]);
  await expect(analyst.ask({ user: "a", edition: "b", panel }, "describe", [99])).rejects.toThrow();
  expect([await observations("b"), built]).toEqual([12, 2]);
  await analyst.close();
  expect([await observations("b"), built]).toEqual([12, 3]);
});

test("a max-min plan that could not keep to the time limit is refused, with the size that can", async () => {
  const subject = { user: "a", edition: "a", panel: () => panelOf(overviewOf(exactLab().team), "2027") };
  const terms = { goal: "worstPerson", budget: { kind: "each" } };
  await expect(analyst.ask(subject, "plan", { people: Array(2000).fill(0), periods: 60, terms })).rejects.toMatchObject(
    {
      code: "too_large",
      message: expect.stringContaining("Plan 25 or fewer"),
    },
  );
});

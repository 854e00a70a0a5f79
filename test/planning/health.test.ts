import { expect, test } from "vitest";
import { staff, startBot } from "../support/bot.js";
import { stateOf, teamOf } from "../support/teams.js";

const LEAD = staff("ULEAD", "lead@lab.example");

test.each(["health", "allocate 4 phd"])(
  "a unit's manager is told of no other unit's people or rows: %s",
  async (text) => {
    const people = [..."ABCDEFGHIJK"].map((name, at) => ({ name: `${name}ee`, unit: at < 4 ? "North" : "South" }));
    const team = teamOf(people, ["phd"], [2018, 2026], (person, year) => [
      3 + ((person * year) % 4),
      (person + year) % 3,
    ]);
    const { ok } = startBot(stateOf(team));
    await ok("manager add lead@lab.example for unit North");
    const advice = async (from) => JSON.stringify((await ok(text, from)).data.checks);
    expect(await advice(LEAD)).toMatch(/36 rows.*4 of 4 people/);
    expect(await advice(undefined)).toMatch(/11 of 11 people/);
    expect(await advice(LEAD)).not.toMatch(/\b(11|99)\b/);
  },
);

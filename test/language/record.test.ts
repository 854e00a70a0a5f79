import fc from "fast-check";
import { expect, test } from "vitest";
import { emptyState } from "../../src/store/state.js";
import { clinic, squads, support } from "../commands/ask/workplaces.js";
import { startBot } from "../support/bot.js";

const WORDS =
  `Ava|Will|Atlas|Mei|Billing|me|tickets|points|rooms|coaching|per|by|each|person|unit|month|quarter|year|week|sprint
  |2025|2026|Q3|March|H1|week 53|sprint 7|2026-02-30|last|this|next|last 3 months|first 14 months|year to date|the year before
  |same period last year|since|from|to|until|before|after|between|vs|top|bottom|rise|above|average|share|without|0|2|2.5|-1|1e9|none`
    .split("|")
    .map((words) => words.trim());

test.each([support, squads, clinic, { state: emptyState() }].map(({ state }) => [state.team.settings.output, state]))(
  "no run of a question's words ends in a fault or a broken figure, for a team that counts %s",
  { timeout: 120_000 },
  async (_, state) => {
    const message = fc.tuple(
      fc.constantFrom("query", "query", "", "pace", "target"),
      fc.array(fc.constantFrom(...WORDS), { maxLength: 5 }),
    );
    const { say, clock } = startBot(state);
    for (const [command, words] of fc.sample(message, { seed: 22, numRuns: 250 })) {
      // Keeps the rate limit out of the way.
      clock.now = new Date(clock.now.getTime() + 60_000);
      const text = [command, ...words].join(" ").trim();
      const answer = await say(text);
      expect([text, answer.error?.code === "internal", /NaN|undefined|Infinity|∞/.test(answer.text)]).toEqual([
        text,
        false,
        false,
      ]);
    }
  },
);

test.each([
  ["query in 2025 by person", "what about coaching, top 2", "query coaching hours in 2025 by person top 2"],
  ["query for Ava in 2026-Q3", "vs Q2 2026", "query for Ava in 2026-Q3 vs 2026-Q2"],
  ["query for Ava in 2025", "vs Ben", "query for Ava, Ben in 2025 by person"],
  ["query for Ava since 2025 by quarter", "and Billing?", "query for Billing since 2025 by quarter"],
  ["query by month top", "coaching last month", "query coaching hours in 2026-11"],
  ["pace to 5 in 2026", "and Ava?", "pace Ava in 2026"],
])("after %j, %j means %j", async (first, followUp, meant) => {
  const { ok } = startBot(support.state);
  await ok(first);
  const { data } = await ok(followUp);
  const { understood: _, ...exact } = (await ok(meant)).data;
  expect(data).toMatchObject(exact);
});

test.each([
  ["the target for 2027 is 2020", { target: 2020, period: "2027", person: null }],
  ["Will's quota for next quarter is 1.5k", { target: 1500, period: "2027-Q1", person: "Will Hart" }],
  ["set Billing's goal for March to 300 tickets", { target: 300, period: "2027-03", unit: "Billing" }],
])("%j stores a target, once confirmed", async (text, stored) => {
  const { ok, store } = startBot(support.state);
  await ok(text);
  expect((await store.read()).targets).toEqual([]);
  expect((await ok("yes")).data).toMatchObject(stored);
});

test.each([
  "how many urgent tickets did Ava resolve in 2025?",
  "who had the most tickets per customer last year",
  "median tickets in 2025",
  "who had between 100 and 150 tickets in November",
  "top agents for 2025 by satisfaction",
])("%j is asked about, and not answered without a word", async (text) => {
  expect((await startBot(support.state).say(text)).ok).toBe(false);
});

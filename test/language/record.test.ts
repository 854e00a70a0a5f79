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

import fc from "fast-check";
import { expect, it } from "vitest";
import { isOnDomain } from "../../../src/platforms/chat/download.js";
import { slackMessage } from "../../../src/platforms/slack/blocks.js";
import { teamsMessages } from "../../../src/platforms/teams/cards.js";
import type { Block, Reply } from "../../../src/reply/reply.js";
import * as slack from "../fakes/slack-blocks.js";
import * as teams from "../fakes/teams-cards.js";
import { CHART } from "../gallery/samples.js";

const text = fc
  .tuple(fc.constantFrom("a", " ", "😀", '"', "{", "a\n"), fc.constantFrom(0, 1, 8, 90, 4000))
  .map(([unit, times]) => unit.repeat(times));

/** From none to far too many, without the cost of drawing each. */
function many<Item>(item: fc.Arbitrary<Item>, most: number) {
  return fc
    .tuple(fc.array(item, { minLength: 1, maxLength: 3 }), fc.constantFrom(0, 1, 3, most))
    .map(([items, length]) => Array.from({ length }, (_, index) => items[index % items.length]));
}

const block: fc.Arbitrary<Block> = fc.oneof(
  fc.record({ type: fc.constantFrom("headline", "text", "note"), text }),
  fc.record({ type: fc.constant("list"), items: many(text, 150) }),
  fc.record({ type: fc.constant("examples"), items: many(fc.record({ command: text, purpose: text }), 150) }),
  fc.record({
    type: fc.constant("table"),
    columns: many(fc.record({ title: text, numeric: fc.boolean() }), 25),
    rows: many(many(text, 25), 500),
  }),
  fc.constant({ type: "chart", chart: CHART } as const),
);
const field = fc.record({
  label: text,
  hint: text,
  initial: text,
  choices: many(fc.record({ label: text, value: fc.constantFrom("", "7", "v".repeat(200)) }), 100),
});
const reply: fc.Arbitrary<Reply> = fc.record({
  blocks: fc
    .oneof(
      fc.array(block, { maxLength: 4 }),
      many(block, 60).map((blocks) => blocks.filter((b, index) => index < 3 || "text" in b)),
    )
    .map((blocks): Block[] => [{ type: "headline", text: "First" }, ...blocks]),
  fields: many(field, 60).map((fields) => fields.map((details, index) => ({ ...details, id: `f${index}` }))),
  buttons: many(fc.record({ label: text, action: fc.constantFrom("a", '"'.repeat(1900)) }), 6),
});

it("fits any reply within both platforms' limits, headline first", () => {
  const check = (given: Reply) => {
    for (const layout of ["rich", "plain"] as const) {
      const message = slackMessage(given, new Map([[CHART, "F1"]]), layout);
      expect(slack.brokenLimits(message.blocks)).toEqual([]);
      expect(slack.seeBlocks(message, () => new Uint8Array()).text).toMatch(/^First/);
    }
    const cards = teamsMessages(given, new Map([[CHART, `data:image/png;base64,${"A".repeat(33_000)}`]]));
    expect(cards.flatMap(teams.brokenLimits)).toEqual([]);
    expect(teams.seeActivity(cards[0]).text).toMatch(/^First/);
    expect(JSON.stringify(cards)).not.toMatch(/\\ud83d/);
  };
  fc.assert(fc.property(reply, check), { seed: 1, numRuns: 40, endOnFailure: true });
});

it.each([
  ["https://files.slack.com/f", true],
  ["https://slack.com/f", true],
  ["http://files.slack.com/f", false],
  ["https://files.slack.com:8443/f", false],
  ["https://notslack.com/f", false],
  ["https://slack.com.example/f", false],
  ["https://files.slack.com@other.example/f", false],
  ["/f", false],
])("takes %s for the platform's own: %s", (url, isOwn) => {
  expect(isOnDomain(url, ["slack.com"])).toBe(isOwn);
});

import fc from "fast-check";
import { expect, it } from "vitest";
import { isOnDomain } from "../../../src/platforms/chat/download.js";
import { nativeChart } from "../../../src/platforms/chat/native-charts.js";
import { slackMessage, textMessage } from "../../../src/platforms/slack/blocks.js";
import { renderings } from "../../../src/platforms/slack/renderings.js";
import { teamsMessages } from "../../../src/platforms/teams/cards.js";
import type { Block, Reply } from "../../../src/reply/reply.js";
import * as slack from "../fakes/slack-blocks.js";
import * as teams from "../fakes/teams-cards.js";
import { CHART, FORECAST } from "../gallery/samples.js";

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
  fc.record({ type: fc.constantFrom("headline", "text", "note", "warning"), text }),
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
      const message = slackMessage(given, new Map(), layout);
      expect(slack.brokenLimits(message.blocks)).toEqual([]);
      expect(slack.seeBlocks(message, () => new Uint8Array()).text).toMatch(/^First/);
    }
    expect(textMessage(given).text).toMatch(/^First.{0,3995}$/s);
    const cards = teamsMessages(given, new Map([[CHART, `data:image/png;base64,${"A".repeat(33_000)}`]]));
    expect(cards.flatMap(teams.brokenLimits)).toEqual([]);
    expect(teams.seeActivity(cards[0]).text).toMatch(/^First/);
    expect(JSON.stringify(cards)).not.toMatch(/\\ud83d/);
  };
  fc.assert(fc.property(reply, check), { seed: 1, numRuns: 25, endOnFailure: true });
});

const name = fc.constantFrom(
  "Al",
  "Bo",
  "Cy",
  " ",
  "😀".repeat(15),
  "Anne-Marie O'Neill-Smith",
  "Anne-Marie O'Neill-Smythe",
);
const value = fc.oneof(fc.double({ min: -1e12, max: 1e12, noNaN: true }), fc.constant(null));
const chart = fc.constantFrom(0, 1, 2, 20, 21, 60).chain((length) => {
  const each = (item) => fc.array(item, { minLength: length, maxLength: length });
  const labels = fc.constant(Array.from({ length }, (_, index) => `${2000 + index}`));
  const common = { title: text, alt: fc.constant("Alt"), measure: text, labels };
  const series = fc.record({ name, values: each(value) });
  const range = fc.option(fc.record({ low: fc.nat(), high: fc.nat() }), { freq: 2 });
  return fc.oneof(
    fc.record({
      ...common,
      type: fc.constant("forecast"),
      recorded: each(value),
      expected: each(value),
      range: each(range),
    }),
    fc.record({ ...common, type: fc.constant("history"), recorded: each(value) }),
    fc.record({
      ...common,
      type: fc.constant("similar"),
      person: series,
      prototypes: fc.array(series, { maxLength: 3 }),
    }),
    fc.record({
      ...common,
      type: fc.constant("allocation"),
      people: fc.array(fc.record({ name, now: fc.nat(), plan: fc.nat() }), { maxLength: 3 }),
    }),
    fc.record({
      ...common,
      type: fc.constant("plan periods"),
      people: fc.array(fc.record({ name, amounts: each(fc.nat()) }), { maxLength: 3 }),
    }),
  );
});

it("turns any chart into a valid native one or into words, in four forms at most for a response URL", async () => {
  let drawn = 0;
  const property = fc.asyncProperty(fc.array(chart, { minLength: 1, maxLength: 3 }), async (charts) => {
    const given = {
      blocks: [{ type: "headline", text: "First" }, ...charts.map((one) => ({ type: "chart", chart: one }))],
    };
    const forms = [];
    for await (const { blocks } of renderings(given)) forms.push(blocks);
    expect([forms.length <= 4, forms.pop(), forms.flatMap((blocks) => slack.brokenLimits(blocks))]).toEqual([
      true,
      undefined,
      [],
    ]);
    expect(teamsMessages(given, new Map()).flatMap(teams.brokenLimits)).toEqual([]);
    drawn += forms[0].filter(({ type }) => type === "data_visualization").length;
  });
  await fc.assert(property, { seed: 2, numRuns: 60 });
  expect(drawn).toBeGreaterThan(10);
});

it("keeps a forecast apart from the records where lines may have gaps", () => {
  const lines = Object.fromEntries(
    nativeChart(FORECAST, { gaps: true }).series.map(({ name, values }) => [name, values]),
  );
  expect(lines).toMatchObject({ Recorded: [2, 3, 4, null], Forecast: [null, null, 4, 4.667] });
});

it("colours a longer plan by period when it has more people than periods", () => {
  const people = ["Al", "Bo", "Cy"].map((name, at) => ({ name, amounts: [at, at + 5] }));
  expect(
    nativeChart({ ...CHART, type: "plan periods", labels: ["Now", "2027"], people }, { gaps: false }),
  ).toMatchObject({
    labels: ["Al", "Bo", "Cy"],
    series: [
      { name: "Now", values: [0, 1, 2] },
      { name: "2027", values: [5, 6, 7] },
    ],
  });
});

it("drops no person from a native bar chart, and no period from a forecast", () => {
  const people = Array.from({ length: 21 }, (_, index) => ({ name: `P${index}`, now: 1, plan: 2 }));
  const labels = people.map(({ name }) => name);
  const ahead = {
    labels,
    recorded: labels.map(() => null),
    expected: labels.map(() => 1),
    range: labels.map(() => ({ low: 0, high: 2 })),
  };
  for (const one of [
    { ...CHART, people },
    { ...FORECAST, ...ahead },
  ])
    expect(nativeChart(one, { gaps: false })).toBeUndefined();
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

import { describe, expect, test } from "vitest";
import { likenessWords } from "../../../src/commands/ask/similar/likeness.js";
import { COMMANDS } from "../../../src/commands/list.js";
import { findTopic, TOPICS } from "../../../src/commands/talk/explain/topics.js";
import { emptyState } from "../../../src/store/state.js";
import { BOSS } from "../../support/bot.js";
import { exactLab } from "../../support/exact-lab.js";
import { stateOf, teamOf } from "../../support/teams.js";
import { blocksOf, headlineOf, labWithMember, monthlyTeam, startBot, total } from "../scenes.js";

const AT_TERMINAL = { ...BOSS, platform: "terminal" };
const QUESTIONS = [
  "forecast Ana",
  "forecast Ana with 3000 ad spend in 2026-Q4",
  "forecast Zed for 12 months",
  "forecast",
  "forecast with 3000 ad spend each for 2 months",
  "why forecast Ben in 2 months",
  "compare Ana, Ben",
  "compare by response",
  "similar Zed",
  "similar",
  "history Ana",
  "history Ana 2025",
  "history",
  "query revenue per ad spend in 2025 by person top 2",
  "query revenue for Ana in 2026 vs 2025 by quarter",
  "query average per month without Ben since 2024",
  "pace in 2026-Q3",
  "team",
  "help",
];

describe.each(QUESTIONS)("the reply to %s", (text) => {
  test("is short, leads with the answer, and has buttons that do what their typed form does", async () => {
    const { ok, press } = startBot(monthlyTeam());
    await ok("person add Zed");
    const answer = await ok(text, AT_TERMINAL);
    expect(answer.reply.blocks.find(({ type }) => type !== "warning").type).toBe("headline");
    expect(answer.text.match(/\S*[\p{L}\d]\S*/gu).length).toBeLessThanOrEqual(120);
    for (const { label, typed } of answer.reply.buttons) {
      const [pressed, said] = [await press(answer, label), await ok(typed)];
      expect(pressed.text).toBe(said.text);
    }
  });
});

test("a long table stops, says so, and opens in full", async () => {
  const names = Array.from({ length: 20 }, (_, person) => `Person ${String.fromCharCode(65 + person)}x`);
  const { ok, press } = startBot(stateOf(teamOf(names, [], [2024, 2026], (person, year) => [person + (year % 2)])));
  for (const text of ["forecast", "compare", "team", "similar"]) {
    const answer = await ok(text);
    expect([blocksOf(answer, "table")[0].rows.length, answer.text.includes("12 of 20")]).toEqual([12, true]);
    const full = await press(answer, "Everyone");
    expect([blocksOf(full, "table")[0].rows.length, full.data]).toEqual([20, answer.data]);
  }
});

describe("similarity", () => {
  test.each([
    [[0.5, 0.3, 0.2], "most like A"],
    [[0.4, 0.38, 0.22], "about equally like A and B"],
    [[0.17, 0.16, 0.16, 0.15, 0.12], "about equally like 4 colleagues, with no clear match"],
    [[1], "compared only with A"],
  ])("with weights %j reads “%s”", (weights, words) => {
    expect(likenessWords(weights.map((weight, at) => ({ name: "ABCDE"[at], weight })))).toBe(words);
  });

  test("with no name gives every novice what asking for each would", async () => {
    const { ok } = startBot(exactLab());
    expect((await ok("similar")).data).toEqual({ novices: [] });
    await ok("person add Eli");
    await ok("person add Flo");
    await ok("record Flo 2026 output 3 phd 1");
    const each = [(await ok("similar Eli")).data, (await ok("similar Flo")).data];
    expect((await ok("similar")).data.novices).toEqual(each);
  });
});

test("a history is charted with its gaps, and a longer period is summed", async () => {
  const { ok } = startBot(monthlyTeam((_, month) => [month + 100, month % 3]));
  await ok("delete Ana 2026-05");
  const [{ chart }] = blocksOf(await ok("history Ana"), "chart");
  expect([chart.recorded.slice(-3), chart.held.amounts.slice(-3)]).toEqual([
    [139, null, 141],
    [0, null, 2],
  ]);
  expect(headlineOf(await ok("history 2023-Q1"))).toBe(
    `The team: $${3 * total([100, 101, 102])} in revenue in 2023-Q1`,
  );
});

describe("explain", () => {
  test("answers every topic in two or three sentences", async () => {
    const { ok } = startBot(exactLab());
    for (const topic of Object.keys(TOPICS)) {
      const { data, reply } = await ok(`explain ${topic}`);
      expect([data.topic, reply.blocks[1].text.split(/(?<=[.”]) (?=[A-Z])/).length]).toEqual([
        topic,
        expect.toBeOneOf([2, 3]),
      ]);
    }
  });

  test("gives each word to one topic", () => {
    for (const [topic, { synonyms }] of Object.entries(TOPICS))
      for (const word of synonyms) expect([word, findTopic(word)]).toEqual([word, topic]);
    expect(["The Likely Range?", "novices", "an even-split", "toString"].map(findTopic)).toEqual([
      "range",
      "novice",
      "even split",
      undefined,
    ]);
  });
});

describe("help", () => {
  const questionsOf = (reply) => blocksOf({ reply }, "list")[0].items;
  const examplesOf = (reply) => blocksOf({ reply }, "examples")[0].items.map(({ command }) => command);

  test("leads with questions in the team's words, each of which is answered", async () => {
    const { ok, bot } = startBot(monthlyTeam());
    await ok("person add Zed");
    const questions = questionsOf((await ok("help")).reply);
    expect(questionsOf(await bot.welcome(BOSS))).toEqual(questions);
    expect(JSON.stringify(await bot.welcome())).not.toMatch(/Ana|Zed/);
    const kinds = [];
    for (const question of questions) kinds.push((await ok(question)).kind);
    expect(kinds).toEqual(["allocate", "forecast", "history", "forecast", "similar"]);
  });

  test("gives a member questions that they may ask", async () => {
    const { ok, member } = await labWithMember();
    const kinds = [];
    for (const question of questionsOf((await ok("help", member)).reply)) kinds.push((await ok(question, member)).kind);
    expect(kinds).toEqual(["forecast", "forecast", "my share", "confirmation", "about"]);
  });

  test("shows steps that lead from nothing to a forecast", async () => {
    const { ok } = startBot(emptyState());
    let answer = await ok("help");
    for (const step of examplesOf(answer.reply)) {
      // These two need a chat's accounts.
      if (/^(?:unit|schedule) /.test(step)) continue;
      answer = await ok(step);
      if (answer.kind === "confirmation") answer = await ok("yes");
    }
    expect(headlineOf(await ok("forecast"))).toMatch(/tickets in 2026-02/);
  });

  test("lists every command, and has a page for each", async () => {
    const { ok } = startBot(exactLab());
    const { text } = await ok("help all");
    for (const { name } of COMMANDS.filter((command) => command.name !== "chat")) {
      expect(text).toContain(`- ${name}: `);
      expect((await ok(`help ${name}`)).data.command).toBe(name);
    }
  });
});

test("a history with several amounts keeps them all, in three columns", async () => {
  const { ok } = startBot(monthlyTeam());
  await ok("resource leads whole");
  await ok("record Ana 2026-06 output 81234 leads=47");
  const { columns, rows } = blocksOf(await ok("history Ana"), "table")[0];
  expect([columns.length, rows.at(-1).join(" ")]).toEqual([3, expect.stringMatching(/\$81,234 .* ad spend, 47 leads/)]);
});

test.each(["forecast", "compare"])("%s has one warning, and names the rest of what it leaves out", async (text) => {
  const team = teamOf(["Ann", "Bo", "Cal", "Dee"], [], [2010, 2026], (person, year) =>
    year < 2026 || person < 2 ? [10 + ((year * (person + 2)) % 3)] : person === 2 ? [9000] : undefined,
  );
  const answer = await startBot(stateOf(team)).ok(text);
  expect(blocksOf(answer, "warning")).toEqual([{ type: "warning", text: expect.stringContaining("Cal") }]);
  expect(answer.text).toContain("no row for 2026: Dee");
});

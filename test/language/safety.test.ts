import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { emptyState } from "../../src/store/state.js";
import { BOSS, staff, startBot } from "../support/bot.js";
import { stateOf, teamOf } from "../support/teams.js";
import { INSTITUTE, SALES } from "./messages.js";

const CAROL = staff("UCAROL");
const EDITED = { eventId: "second", isEdit: true };

function lab(options = {}, resources = ["phd"]) {
  const figures = (person, year) => [2 + ((person + year) % 3), ...resources.map(() => (year + person) % 3)];
  const bot = startBot(stateOf(teamOf(["Alice", "Bob", "Chen"], resources, [2021, 2026], figures)), options);
  const edition = async () => JSON.stringify(await bot.store.read());
  // The rate limit would otherwise answer in the parser's place.
  function say(text, extra = {}) {
    bot.clock.now = new Date(bot.clock.now.getTime() + 10_000);
    return bot.say(text, BOSS, { mentions: [CAROL], ...extra });
  }
  async function changes(text, extra = {}) {
    const before = await edition();
    await say(text, extra);
    return (await edition()) !== before;
  }
  return { ...bot, say, changes };
}

const EXACT_CHANGES = [
  "delete Bob 2025",
  "record Alice 2025 output 30",
  "person Bob leave",
  "person Bob rename Rob",
  "person add Ivan",
  "manager add <@UCAROL>",
  "resource phd cap 3",
  "set novice 4",
  "accept 4 phd",
];
const PLAIN_CHANGES = ["Bob left", "we hired Ivan", "Alice published 30 papers in 2025", "erase all data about Chen"];

test.each(EXACT_CHANGES)("%j acts at once, but not with courtesy or as an edit", async (text) => {
  const { changes } = lab();
  expect([await changes(`please ${text}`), await changes(text, EDITED), await changes(text)]).toEqual([
    false,
    false,
    true,
  ]);
});

test.each([
  "Could you forget Chen? Confirm",
  "delete Bob 2025?",
  "manager add <@UCAROL>?",
  "accept?",
  "hire freeze",
  "show me the record for Alice 2025 30",
  "~delete Bob 2025~",
  "delete Bob ~2024~ 2025",
  "rename Bob?",
  "delte Bob 2025",
  "record year for Bob in 2025 with 30 papers!",
  "person add Ava, Ben, Cara",
  "we have a new doctor starting",
])("%j stores nothing by itself", async (text) => {
  const { say, changes } = lab();
  await say("allocate 4 phd");
  expect(await changes(text)).toBe(false);
});

test.each([
  ["rename Bob?", []],
  ["hire freeze", []],
  ["we have a new doctor starting", []],
  ["record year for Bob in 2025 with 30 papers!", []],
  ["person add Ava, Ben, Cara", ["Ava", "Ben", "Cara"]],
])("%j and a yes add %j", async (text, added) => {
  const { say, store } = lab();
  await say(text);
  await say("yes");
  expect((await store.read()).team.people.map(({ name }) => name)).toEqual(["Alice", "Bob", "Chen", ...added]);
});

test.each(["Could you forget Chen? Confirm", "delete Bob 2025?", "did Bob leave?", "~person Bob leave~"])(
  "%j changes nothing for a script either",
  async (text) => expect(await lab({ confirms: false }).changes(text)).toBe(false),
);

describe("at a prompt", () => {
  test.each(["is that ok?", "you sure?", "ok 👎", "ok :-1:", "yes?", "yes but not Bob", "not ok"])(
    "%j is no yes, and the change still waits",
    async (text) => {
      const { say, changes } = lab();
      await say("Bob left");
      expect([await changes(text), await changes("yes")]).toEqual([false, true]);
    },
  );

  test.each(["yes", "ok!", "Yes please", ":+1:", "👍🏽", "go ahead"])("%j is a yes", async (text) => {
    const { say, changes } = lab();
    await say("Bob left");
    expect(await changes(text)).toBe(true);
  });

  test("an old message that is edited into a yes is none", async () => {
    const { say, changes } = lab();
    await say("Bob left");
    expect(await changes("ok", EDITED)).toBe(false);
  });

  test.each(["history Alice", "tell me a joke", "forecast Nobody", "plans 99"])(
    "%j drops the change, and says so",
    async (text) => {
      const { say, changes } = lab();
      await say("Bob left");
      expect((await say(text)).text).toContain("is dropped");
      expect(await changes("yes")).toBe(false);
    },
  );
});

test("a denial is not offered as a change", async () => {
  expect((await lab().say("Alice did not publish 30 papers in 2025")).kind).not.toBe("confirmation");
});

test.each([":+1:", ":100:", ":+1::skin-tone-3:"])("%s after a plan is no number", async (code) => {
  const { say } = lab();
  await say("allocate 4 phd");
  expect((await say(code)).kind).toBe("chat");
});

test("“undo that” takes back only what was just stored", async () => {
  const { say, changes } = lab();
  await say("record Alice 2025 output 30");
  await say("allocate 4 phd");
  await say("what about 5?");
  expect([await changes("undo that"), await changes("yes")]).toEqual([false, false]);
  await say("record Bob 2025 output 30");
  expect([await changes("undo that"), await changes("yes")]).toEqual([false, true]);
});

test("a week with no year starts an empty team", async () => {
  const { ok, store } = startBot(emptyState());
  await ok("week 51: Quinn 22 tickets, Rae 25");
  await ok("yes");
  expect((await store.read()).team.rows.map(({ period, output }) => [period, output])).toEqual([
    ["2026-W51", 22],
    ["2026-W51", 25],
  ]);
  expect((await startBot(emptyState()).ok("week 53: Quinn 22 tickets, Rae 25")).text).toContain("2020-W53");
});

test("figures on several lines are one list", async () => {
  const answer = await lab().say("Alice 4\nBob 5\nChen 6");
  expect([answer.kind, answer.data.understood]).toEqual([
    "confirmation",
    expect.stringMatching(/Alice.* 4, Bob.* 5, Chen.* 6/),
  ]);
});

test.each(["40 hours of training", "40 hrs", "40h", "40 training hours"])(
  "%j is an amount of training",
  async (amount) => {
    const { say } = lab({}, ["training", "phd"]);
    await say("resource training unit hours");
    for (const text of [`allocate ${amount}`, `we have ${amount}, who gets them?`])
      expect((await say(text)).data).toMatchObject({ resource: "training", budget: 40 });
  },
);

describe("properties", () => {
  const UNMEANT = [
    (text) => `${text}?`,
    (text) => `should I ${text}`,
    (text) => `what if ${text}`,
    (text) => `is it true that ${text}?`,
    (text) => `don't ${text}`,
    (text) => `do not ${text}`,
    (text) => `never ${text}`,
    (text) => `it is not true that ${text}`,
    (text) => `${text}, not`,
    (text) => `~${text}~`,
    (text) => `~~${text}~~`,
  ];

  test("no question, negation or struck-out form of a change stores anything", async () => {
    const change = fc.constantFrom(...EXACT_CHANGES, ...PLAIN_CHANGES, "forget Chen confirm", "undo");
    const around = fc.constantFrom("", "hi ", "ok ", "/allot ");
    const storesNothing = async (text, form, before) => {
      const { say, changes } = lab();
      await say("record Bob 2026 output 9");
      expect(await changes(before + UNMEANT[form](text)), before + UNMEANT[form](text)).toBe(false);
    };
    await fc.assert(fc.asyncProperty(change, fc.nat(UNMEANT.length - 1), around, storesNothing), {
      seed: 18,
      numRuns: 300,
    });
  });

  test("no conversation crashes the bot, with a team or without", async () => {
    const messages = `${INSTITUTE}${SALES}`.split(/\n| >> | => /).map((text) =>
      text
        .replace(/Omar|Joe/g, "Bob")
        .replace(/Yuki|Ines/g, "Alice")
        .replaceAll("intern", "phd"),
    );
    const odd = [
      "week 53",
      "Q5",
      "1e15",
      "-0",
      "0.5",
      "999999999",
      "200%",
      "2026-13",
      "9999",
      "sprint 0",
      "🙂",
      '"',
      "\n",
      "yes",
      "__proto__",
    ];
    const word = fc.oneof(
      fc.constantFrom(...messages.join(" ").split(" ")),
      fc.constantFrom(...odd),
      fc.string({ unit: "binary", maxLength: 3 }),
    );
    const message = fc
      .tuple(fc.constantFrom(...messages), fc.array(fc.tuple(fc.nat(), fc.nat(1), word), { maxLength: 3 }))
      .map(([text, edits]) =>
        edits
          .reduce((words, [at, cut, put]) => words.toSpliced(at % (words.length + 1), cut, put), text.split(" "))
          .join(" "),
      );
    const survives = async (isEmpty, texts) => {
      const { say, logged } = isEmpty ? startBot(emptyState()) : lab();
      for (const text of texts) expect((await say(text)).text, text).not.toMatch(/undefined|\[object|NaN/);
      expect(logged.filter(({ level }) => level === "error")).toEqual([]);
    };
    await fc.assert(fc.asyncProperty(fc.boolean(), fc.array(message, { minLength: 1, maxLength: 3 }), survives), {
      seed: 18,
      numRuns: 250,
    });
  });
});

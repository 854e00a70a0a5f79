import { describe, expect, test } from "vitest";
import { emptyState } from "../../src/store/state.js";
import { BOSS, staff, startBot } from "../support/bot.js";
import { stateOf, teamOf } from "../support/teams.js";

const INES = staff("UINES", "ines@lab.example");
const DEPUTY = staff("UDEPUTY");

function lab(resources = ["phd"], options = {}) {
  const people = [{ name: "Ines", email: INES.email }, "Omar", "Sam Lee", "Sam Park"];
  const figures = (person, year) => [2 + ((person + year) % 3), ...resources.map((_, at) => (year + person + at) % 3)];
  return startBot(stateOf(teamOf(people, resources, [2021, 2026], figures)), options);
}

const teamIn = async ({ store }) => (await store.read()).team;
const labelsOf = ({ reply }) => reply.buttons.map(({ label }) => label);

test("shows what it understood of plain words, and nothing for an exact command", async () => {
  const { ok } = lab();
  expect((await ok("how did Omar do in 2024?")).text).toContain("Understood as: history Omar 2024");
  expect((await ok("history Omar 2024")).text).not.toContain("Understood");
});

test.each(["???? ----", "what will the unemployment rate be next year"])("%j gets no guesses", async (text) => {
  const { ok, reply } = await lab().say(text);
  expect([ok, reply.buttons]).toEqual([false, undefined]);
});

test.each([
  ["who is on the team and how will Omar do?", ["team", "forecast Omar"]],
  ["forecast Omar and allocate 5 phd", ["forecast Omar", "allocate 5 phd"]],
  ["forecast Omar, then show me the team", ["forecast Omar", "team"]],
  ["history Omar; forecast Omar", ["history Omar", "forecast Omar"]],
  ["allocate 5 phd and post it", ["allocate 5 phd"]],
])("%j is two requests, and neither is dropped without a word", async (text, labels) => {
  const { say, press } = lab();
  const answer = await say(text);
  expect([answer.ok, labelsOf(answer)]).toEqual([false, labels]);
  for (const label of labelsOf(answer)) expect((await press(answer, label)).ok).toBe(true);
});

test("a plan is posted in the channel that plain words name, once confirmed", async () => {
  const { ok, courier } = lab();
  await ok("allocate 4 phd");
  expect((await ok("share it in #planning")).kind).toBe("confirmation");
  await ok("yes");
  expect(courier.posts.map(({ channel }) => channel)).toEqual(["C1"]);
});

describe("a pending question", () => {
  test.each(["leads", "the leads please", "first"])("takes %j as its answer", async (reply) => {
    const { say, ok } = lab(["leads", "demos"]);
    expect(labelsOf(await say("we have 4 to share out"))).toEqual(["leads", "demos"]);
    expect((await ok(reply)).data.understood).toMatch(/^allocate 4 leads/);
  });

  test("takes a fuller name", async () => {
    const { say, ok } = lab();
    expect((await say("what did Sam publish in 2025")).error.code).toBe("ambiguous");
    expect((await ok("Sam Park")).data.rows).toMatchObject([{ person: "Sam Park", period: "2025" }]);
  });

  test("gives way to a new request, and is then closed", async () => {
    const { say, ok } = lab(["leads", "demos"]);
    await say("we have 4 to share out");
    expect((await ok("history Omar")).kind).toBe("history");
    expect((await say("first")).kind).not.toBe("allocate");
  });
});

describe("a plain update", () => {
  test.each(["Omar has resigned", "we took on Ivan", "2027 results: Ines 3, Omar 5"])(
    "%j waits for a yes",
    async (text) => {
      const bot = lab();
      const before = await teamIn(bot);
      expect((await bot.ok(text)).kind).toBe("confirmation");
      await bot.ok("no");
      await bot.say("yes");
      expect(await teamIn(bot)).toEqual(before);
      await bot.ok(text);
      await bot.ok("yes please");
      expect(await teamIn(bot)).not.toEqual(before);
    },
  );

  test("is stored once, by its button or by a yes", async () => {
    const bot = lab();
    const asked = await bot.ok("Omar wrote 9 papers in 2026");
    await bot.ok("yes");
    await bot.ok("record Omar 2026 output 4");
    await bot.press(asked, "Yes");
    expect((await bot.ok("history Omar 2026")).data.rows[0].output).toBe(4);
  });

  test("cannot be confirmed by someone else", async () => {
    const bot = lab(["phd"], { firstManagers: [BOSS.id, DEPUTY.id] });
    const before = await teamIn(bot);
    await bot.ok("Omar has resigned");
    await bot.say("yes", DEPUTY);
    expect(await teamIn(bot)).toEqual(before);
  });

  test.each(["forget it", "forget about Omar", "forget Omar's numbers for a moment", "forgte Omar", "get rid of Omar"])(
    "%j erases nothing, even where nothing is confirmed",
    async (text) => {
      const bot = lab(["phd"], { confirms: false });
      const before = await teamIn(bot);
      await bot.say(text);
      expect(await teamIn(bot)).toEqual(before);
    },
  );

  test("can start a team that has no file", async () => {
    const bot = startBot(emptyState());
    for (const text of [
      "we track story points",
      "sprint 9: Ana 21, Ben 13, Dev 8",
      "in sprint 10 Ana did 19, Ben 15 and Dev 11",
    ]) {
      await bot.ok(text);
      await bot.ok("yes");
    }
    const { people, rows, settings } = await teamIn(bot);
    expect([settings.output, ...people.map(({ name }) => name)]).toEqual(["story points", "Ana", "Ben", "Dev"]);
    expect(rows.map(({ output }) => output).sort()).toEqual([11, 13, 15, 19, 21, 8]);
  });
});

describe("what is remembered", () => {
  test("is each user's own", async () => {
    const { say, ok } = lab(["phd"], { firstManagers: [BOSS.id, DEPUTY.id] });
    await ok("history Omar");
    expect((await say("what did he publish in 2024", DEPUTY)).error.message).toContain("Who do you mean");
    expect((await ok("what did he publish in 2024")).data.rows).toMatchObject([{ person: "Omar" }]);
  });

  test("follows a rename", async () => {
    const { ok } = lab(["phd"], { firstManagers: [BOSS.id, DEPUTY.id] });
    await ok("history Omar 2024");
    await ok("person Omar rename Umar", DEPUTY);
    expect((await ok("and 2025?")).data.rows).toMatchObject([{ person: "Umar", period: "2025" }]);
  });

  test("goes with the right to see it", async () => {
    const { say, ok } = lab();
    await ok("manager add <@UINES>", BOSS, { mentions: [INES] });
    await ok("history Omar 2024", INES);
    await ok("manager remove <@UINES>", BOSS, { mentions: [INES] });
    for (const text of ["and 2025?", "what did he publish in 2024"])
      expect(JSON.stringify(await say(text, INES))).not.toContain("Omar");
  });

  test("goes when its person is forgotten", async () => {
    const { say, ok, press } = lab(["phd"], { firstManagers: [BOSS.id, DEPUTY.id] });
    await ok("history Omar 2024");
    const asked = await ok("forget Omar", DEPUTY);
    expect((await press(asked, labelsOf(asked)[0], DEPUTY)).ok).toBe(true);
    expect((await say("what did he publish in 2024")).error.message).toContain("Who do you mean");
  });
});

test.each(["how would I do with 2 students?", "what if I had 2 students"])(
  "a member's %j is about them",
  async (text) => {
    expect((await lab().ok(text, INES)).data).toMatchObject({ person: "Ines" });
  },
);

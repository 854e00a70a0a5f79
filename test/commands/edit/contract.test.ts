import { expect, test } from "vitest";
import { roleOf } from "../../../src/access/policy.js";
import { Context } from "../../../src/bot/context.js";
import { COMMANDS } from "../../../src/commands/list.js";
import { Directory } from "../../../src/language/directory.js";
import { Sentence } from "../../../src/language/exact/sentence.js";
import { emptyState } from "../../../src/store/state.js";
import { BOSS, startBot } from "../../support/bot.js";
import { exactLab } from "../../support/exact-lab.js";

function argsOf(text, command, context) {
  const directory = new Directory(context.role, context.team.people, []);
  const sentence = new Sentence(text, { overview: context.overview, directory, now: context.services.now() });
  sentence.opening = sentence.take(`^${[command.name, ...command.aliases].join("|")}`).words;
  const args = command.read(sentence);
  sentence.finish();
  return JSON.parse(JSON.stringify(args));
}

test.each([
  "record Ada 2026 4 phd=1",
  "record Ada 2026 away",
  "record 2026: Ada unknown, Ben 5 with 2 phd, Ida Noor away",
  "delete Ada 2020",
  "trust",
  "missing",
  "person add Ida start 2027 unit North trait experience 4 trait school Old Town link ida@lab.example",
  'person add "Ida From Oslo", Jo and Kim unit North',
  "person Ada rename Ada Start",
  "person Ada leave unit none unlink",
  "resource phd essential unit hours cap none delay auto whole held",
  "resource phd auto stay 4 label PhD students",
  "resource add travel optional currency €",
  "resource phd remove",
  "spillover between Ada and Ben",
  "set novice 5, ceiling 100, timezone Europe/Berlin, output closed tickets",
  "schedule allocate 4 phd max 3 every 2 weeks on Monday at 8:30 Europe/Berlin in #planning",
  "schedule reminder every first and third Friday starting 2027-02-01",
  "schedule pace without names in unit North every Monday in #planning",
  "schedule checkin every Friday in unit North",
  "checkin late 2026 in unit North",
  "checkin self-report on",
  "unit North lead lena@lab.example people Ada, Ida Noor and Jo; unit East: Ben",
  "requests",
  'schedule reminder cron "0 9 * * 1"',
])("%s is formatted as words that read the same, and its data fits its schema", async (text) => {
  const { ok, store, clock } = startBot(exactLab(), { confirms: false });
  const state = await store.read();
  const context = new Context({ now: () => clock.now }, { state, role: roleOf(BOSS, state, [BOSS.id]), session: {} });
  const command = COMMANDS.find(({ name }) => text.startsWith(name));
  const args = argsOf(text, command, context);
  expect(argsOf(command.format(args, context), command, context)).toEqual(args);
  const { data } = await ok(text);
  expect(command.output.parse(data)).toEqual(data);
});

test.each([
  "record year for Ben in 2025 with 30 papers!",
  "record Ida 2026 output 3",
  "record 2026: Ada 3, Ida 4",
  "person add Ava, Bo, Cara",
  "person add Lee, Ava",
  "rename Ben?",
  "person Ben rename ?",
  "hire freeze",
])("%s stores nobody unasked", async (text) => {
  const { say, store } = startBot(exactLab());
  const before = (await store.read()).team;
  await say(text);
  expect((await store.read()).team).toEqual(before);
});

test.each(["record year for Ben in 2025 with 30 papers!", "rename Ben?", "hire freeze"])(
  "%s makes no phantom for a script either",
  async (text) => {
    const { say, store } = startBot(exactLab(), { confirms: false });
    await say(text);
    expect((await store.read()).team.people).toEqual(exactLab().team.people);
  },
);

test("a list of hires is shown, and a yes adds each", async () => {
  const { ok, press } = startBot(emptyState());
  const shown = await ok("person add Ava, Bo, Cara unit North");
  expect(shown.text).toContain("Add Ava, Bo and Cara");
  expect((await press(shown, "Yes")).data.people).toMatchObject(
    ["Ava", "Bo", "Cara"].map((person) => ({ person, unit: "North" })),
  );
});

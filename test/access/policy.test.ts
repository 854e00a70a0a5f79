import { describe, expect, test } from "vitest";
import { isAllowed, roleOf } from "../../src/access/policy.js";
import { encodeAction } from "../../src/bot/buttons.js";
import { COMMANDS } from "../../src/commands/list.js";
import { memoryStore } from "../../src/store/memory-store.js";
import { BOSS, staff, startBot } from "../support/bot.js";
import { stateOf, teamOf } from "../support/teams.js";
import { ADMIN } from "./requests/admin.js";
import { ASK } from "./requests/ask.js";
import { EDIT } from "./requests/edit.js";
import { FILES } from "./requests/files.js";
import { PLAN } from "./requests/plan.js";
import { MANAGERS, ORGANISATION, OVER_NORTH } from "./requests/roles.js";
import { TALK } from "./requests/talk.js";

// The names are odd so that a search for them cannot hit an ordinary word.
const NORTH = ["Quillon", "Xanthe", "Yevgeny"];
const SOUTH = ["Zephyrine", "Ulrika"];

const ROLES = {
  manager: BOSS,
  "unit manager": staff("UNORTH"),
  "another unit's manager": staff("USOUTH"),
  member: staff("UQ", "quillon@lab.example"),
  "unlinked user": staff("UNOBODY", "nobody@lab.example"),
  // Each of these two would be a manager and a member, but for their standing.
  guest: { ...BOSS, email: "quillon@lab.example", standing: "guest" },
  outsider: { ...BOSS, email: "quillon@lab.example", standing: "outsider" },
};
const HIDDEN = {
  manager: [],
  "unit manager": SOUTH,
  "another unit's manager": NORTH,
  member: [...NORTH.slice(1), ...SOUTH],
  "unlinked user": [...NORTH, ...SOUTH],
  guest: [...NORTH, ...SOUTH],
  outsider: [...NORTH, ...SOUTH],
};

const REQUESTS = { ...PLAN, ...EDIT, ...FILES, ...ADMIN, ...TALK, ...ASK };

async function setUp() {
  const people = [...NORTH.map((name) => ({ name, unit: "North" })), ...SOUTH.map((name) => ({ name, unit: "South" }))];
  people[0].email = "quillon@lab.example";
  const team = teamOf(people, ["phd"], [2015, 2026], (person, year) => {
    const held = (year + person) % 3;
    return person === 0 && year < 2024
      ? undefined
      : [person + held * (1 + person / 3) + ((year * 7 + person) % 5) / 4, held];
  });
  team.spillovers = [
    { from: 5, to: 2 },
    { from: 2, to: 5 },
  ];
  const managers = [
    { who: "UNORTH", unit: "North" },
    { who: "USOUTH", unit: "South" },
  ];
  const { ok, store } = startBot(stateOf(team, { managers }));
  await ok("accept 3 phd in unit North");
  await ok("schedule allocate 3 phd in unit North every Monday in #planning");
  return store.read();
}

const state = await setUp();

async function startLab() {
  const backups = async () => [{ number: 1, savedAt: "2026-12-01T00:00:00.000Z", rows: 1 }];
  const lab = startBot(undefined, { store: Object.assign(memoryStore(state), { backups, restore: async () => {} }) });
  // Something to undo.
  await lab.ok("set novice 8");
  return lab;
}

function expectNoLeak(role, shown, typed = "") {
  const leaked = HIDDEN[role].filter((name) => !typed.includes(name) && JSON.stringify(shown).includes(name));
  expect(leaked, JSON.stringify(shown)).toEqual([]);
}

function hiddenFrom(role, { team }) {
  const ids = state.team.people.filter(({ name }) => HIDDEN[role].includes(name)).map(({ id }) => id);
  return [team.people.filter(({ id }) => ids.includes(id)), team.rows.filter(({ person }) => ids.includes(person))];
}

test("the table covers every command", () => {
  expect(Object.keys(REQUESTS).sort()).toEqual(COMMANDS.map(({ name }) => name).sort());
});

describe.each(Object.keys(ROLES))("a %s", (role) => {
  test.each(Object.values(REQUESTS).flat())("%j", async (text, allowed) => {
    const { say, store, courier } = await startLab();
    const before = await store.read();
    const answer = await say(text, ROLES[role]);
    expect(answer.ok, answer.text).toBe(allowed.includes(role));
    expect(answer.error?.code).not.toBe("internal");
    expectNoLeak(role, answer, text);
    const after = await store.read();
    expect(hiddenFrom(role, after)).toEqual(hiddenFrom(role, before));
    if (!answer.ok) expect([after, courier.posts]).toEqual([before, []]);
  });

  test("sees nobody else at home", async () => {
    expectNoLeak(role, await (await startLab()).bot.home(ROLES[role]));
  });

  test.each([
    ["allocate 3 phd in unit North", OVER_NORTH],
    ["allocate 3 phd", ORGANISATION],
    ["budget for 5 papers in unit North", OVER_NORTH],
    ["post 3 phd in unit North", OVER_NORTH],
    ["about Xanthe", OVER_NORTH],
    ["forget Xanthe", ORGANISATION],
    ["restore 1", ORGANISATION],
    ["import\nperson,period,output\nQuillon,2026,1", ORGANISATION],
  ])("presses each button that the manager got for %j", async (text, allowed) => {
    const labels = (await (await startLab()).ok(text)).reply.buttons.map(({ label }) => label);
    expect(labels.length).toBeGreaterThan(0);
    for (const label of labels.filter((one) => one !== "No")) {
      const { ok, press } = await startLab();
      const values = label === "Post" ? { channel: "planning" } : {};
      const answer = await press(await ok(text), label, ROLES[role], { values });
      // A unit's manager may start from a plan for everyone, but gets one for their unit.
      const narrowed = ["Adjust", "On top of today"].includes(label) && text === "allocate 3 phd" ? MANAGERS : allowed;
      expect(answer.ok, `${label}: ${answer.text}`).toBe(narrowed.includes(role));
      expectNoLeak(role, answer);
    }
  });
});

test.each([
  ["compare", { people: [1, 2], by: "output" }],
  [
    "allocate",
    {
      request: { resource: "r1", personal: [1, 2].map((person) => ({ person, kind: "among", amount: 0 })) },
      csv: false,
    },
  ],
])("a button for %s stops working once one of its people has changed unit", async (command, args) => {
  const { bot, ok } = await startLab();
  const press = () => bot.press({ from: ROLES["unit manager"], action: encodeAction({ command, args }), values: {} });
  expect((await press()).error).toBeUndefined();
  await ok("person Xanthe unit South");
  const answer = await press();
  expect(answer.error?.code).toBe("not_allowed");
  expect(JSON.stringify(answer)).not.toContain("Xanthe");
});

test("a request is allowed only if each of its people and units is", () => {
  const role = roleOf(ROLES["unit manager"], state, []);
  const [north, , , south] = state.team.people;
  for (const access of ["member", "manager"] as const) {
    expect(isAllowed(role, access, { people: [north], units: ["North"] })).toBe(true);
    expect(isAllowed(role, access, { people: [north, south] })).toBe(false);
    expect(isAllowed(role, access, { units: ["North", "South"] })).toBe(false);
  }
});

test("a member cannot tell a colleague from a stranger by the refusal", async () => {
  const { say, bot } = await startLab();
  const asked = await Promise.all(
    ["Xanthe", "Xanth", "Nobody", "<@UNORTH>"].map((name) => say(`forecast ${name}`, ROLES.member)),
  );
  const forged = [2, 999].map((person) => encodeAction({ command: "forecast", args: { person, holdings: [] } }));
  const pressed = await Promise.all(forged.map((action) => bot.press({ from: ROLES.member, action, values: {} })));
  expect(new Set([...asked, ...pressed].map(({ error }) => error.message)).size).toBe(1);
});

test("a link outranks an email, and only for its own platform", async () => {
  const { ok, say } = await startLab();
  await ok("person Quillon link U555");
  expect((await ok("forecast me", staff("U555"))).data.person).toBe("Quillon");
  expect((await say("forecast me", ROLES.member)).ok).toBe(false);
  expect((await say("forecast me", { platform: "teams", id: "U555", standing: "staff" })).ok).toBe(false);
});

test("an account that is matched by email cannot be linked to someone else", async () => {
  const { say } = await startLab();
  const answer = await say("person Ulrika link <@UQ>", ROLES["another unit's manager"], { mentions: [ROLES.member] });
  expect(answer.error.message).toContain("linked to someone else");
});

test("a manager is added for one unit, and removed again", async () => {
  const { ok, say } = await startLab();
  const mention = { mentions: [staff("U42")] };
  await ok("manager add <@U42> for unit South", BOSS, mention);
  expect((await ok("team", staff("U42"))).data.people.map(({ person }) => person)).toEqual(SOUTH);
  await ok("manager remove <@U42>", BOSS, mention);
  expect((await say("team", staff("U42"))).error.code).toBe("not_allowed");
});

test.each([
  "",
  "not base64",
  encodeAction({ command: "constructor", args: {} }),
  encodeAction({ command: "record", args: { entry: 5 } }),
])("a made-up button %j is turned away", async (action) => {
  expect((await (await startLab()).bot.press({ from: BOSS, action, values: {} })).error.code).toBe("out_of_date");
});

import { mkdirSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it, onTestFinished } from "vitest";
import { encodeAction } from "../../../src/bot/buttons.js";
import { TerminalSession } from "../../../src/platforms/terminal/session.js";
import { emptyState } from "../../../src/store/state.js";
import { BOSS, staff, startBot } from "../../support/bot.js";
import { scratchFolder } from "../../support/program.js";
import { rowsOf } from "../reading.js";
import { httpsServer } from "./server.js";

const TOKEN = "s3cret-token";
const TERMINAL = { platform: "terminal", id: "terminal", standing: "staff" };

/** A simulated lab of three, from 2019 to `last`. */
function sheet(last = 2025, header = "person,year,papers,phd,unit") {
  const years = Array.from({ length: last - 2018 }, (_, index) => 2019 + index);
  const rows = years.flatMap((year) =>
    ["Ada", "Ben", "Cyrus"].map((name, person) => {
      const held = (year + person) % 3;
      return `${name},${year},${1 + person + held},${held},${person < 2 ? "North" : "South"}`;
    }),
  );
  return [header, ...rows].join("\n");
}

async function withSource(content = sheet()) {
  const server = await httpsServer(content);
  const lab = startBot(emptyState(), { env: { LAB_TOKEN: TOKEN } });
  await lab.ok(`source add lab ${server.url}/hidden/pub?gid=0&output=csv token=LAB_TOKEN`, TERMINAL);
  return { ...lab, server, team: async () => (await lab.store.read()).team };
}

async function tickAt({ clock, scheduler }, time) {
  clock.now = new Date(time);
  await scheduler.tick();
}

describe("a source", () => {
  it("is read when added and on each sync, which can be undone", async () => {
    const { ok, server, team } = await withSource();
    expect(server.requests).toEqual([{ path: "/hidden/pub?gid=0&output=csv", authorization: `Bearer ${TOKEN}` }]);
    const before = await team();
    expect((await ok("sync")).data.sources).toMatchObject([{ name: "lab", ok: true, added: 0, changed: 0 }]);
    expect(await team()).toBe(before);
    server.answer = sheet(2026).replace("Ada,2019,1", "Ada,2019,2");
    const { data, text } = await ok("sync LAB");
    expect([data.sources, text]).toMatchObject([[{ added: 3, changed: 1 }], expect.stringContaining("2019 (1 → 2)")]);
    await ok("undo");
    expect((await team()).rows).toEqual(before.rows);
  });

  it("keeps its token out of the store, the log and replies, and its address out of chat", async () => {
    const { ok, say, server, store, logged } = await withSource();
    server.answer = (request, response) => response.writeHead(403).end(request.headers.authorization);
    const inChat = [await say("sync"), await ok("source list"), await ok("audit")];
    expect(JSON.stringify([inChat, logged])).not.toMatch(/s3cret|hidden/);
    expect(JSON.stringify([await store.read(), await ok("source list", TERMINAL)])).not.toContain(TOKEN);
  });

  it.each([
    ["a plain http address", (url) => url.replace("https", "http")],
    ["a password in the address", (url) => url.replace("//", `//me:${TOKEN}@`)],
    ["the token itself", (url) => `${url} token=${TOKEN}`],
    ["a variable that is not set", (url) => `${url} token=s3cret`],
  ])("is refused with %s, which is neither fetched nor repeated", async (_, words) => {
    const server = await httpsServer(sheet());
    const { say, store } = startBot(emptyState(), { env: {} });
    const answer = await say(`source add lab ${words(server.url)}`, TERMINAL);
    expect([answer.error.code, server.requests, (await store.read()).sources]).toEqual(["bad_value", [], []]);
    expect(JSON.stringify(answer)).not.toContain("s3cret");
  });

  it("is added and removed in the terminal alone, by no message, button or undo", async () => {
    const { bot, ok, say, server, store } = await withSource();
    const args = { verb: "add", name: "more", location: server.url, words: {} };
    const answers = [
      await say(`source add more ${server.url}`),
      await say("source remove lab"),
      await bot.press({ from: BOSS, action: encodeAction({ command: "source", args }), values: {} }),
    ];
    expect([answers.map(({ error }) => error.code), server.requests.length]).toEqual([Array(3).fill("not_allowed"), 1]);
    await ok("source remove lab", TERMINAL);
    await say("undo");
    expect((await store.read()).sources).toEqual([]);
  });

  it("is closed to a unit's manager", async () => {
    const { ok, say, server } = await withSource();
    await ok("manager add U77 for unit North");
    for (const text of ["sync", "source list"]) expect((await say(text, staff("U77"))).error.code).toBe("not_allowed");
    expect(server.requests).toHaveLength(1);
  });

  it("can be a file, whatever its path holds, and a missing one fails alone", async () => {
    const folder = scratchFolder();
    onTestFinished(folder.remove);
    const { bot, ok, say, server } = await withSource();
    const path = join(folder.path, "_new_ exports", "Lab 2.csv");
    mkdirSync(join(path, ".."));
    const terminal = new TerminalSession(bot, false);
    expect((await terminal.ask(`source add more ${folder.path}`)).error.message).toContain("not a file");
    writeFileSync(path, "person,year,talks,papers\nDi,2025,9,4");
    expect((await terminal.ask(`source add more ${path} output=papers ignore=talks`)).data).toMatchObject({ added: 1 });
    rmSync(path);
    server.answer = sheet(2026);
    const { data, text } = await ok("sync");
    expect(data.sources).toMatchObject([
      { ok: true, added: 3 },
      { ok: false, error: { code: "bad_file" } },
    ]);
    expect(text).toMatch(/^⚠ I took nothing from more.*no such file/);
    expect((await say("sync less")).error.message).toContain("lab and more");
  });

  it.each([
    ["in rows", sheet(), `${sheet(2026)}\nDi,2026,1,1,South`, ["Ada", "Ben", "Di"]],
    ["as a column", "year,Ada,Ben,Cyrus\n2024,1,2,3", "year,Ada,Ben,Cyrus\n2024,1,2,3\n2025,2,3,4", ["Ada", "Ben"]],
  ])("does not bring back somebody who was erased and is still there %s", async (_, first, second, names) => {
    const { ok, server, store, team } = await withSource(first);
    await ok("forget Cyrus confirm");
    server.answer = second;
    expect(JSON.stringify([await ok("sync"), await store.read()])).not.toMatch(/cyrus/i);
    expect((await team()).people.map(({ name }) => name)).toEqual(names);
  });
});

describe("a source changes only what it wrote", () => {
  const stored = async ({ team }, start) => rowsOf(await team()).find((row) => row.startsWith(start));

  it.each([
    ["record Ada 2019 output 7", "Ada 2019", "Ada 2019 7 phd=0", "manual"],
    ["delete Ada 2019", "Ada 2019", undefined, "deleted"],
    ["record Ada 2026 output 7", "Ada 2026", "Ada 2026 7 phd=1", "manual"],
  ])("so %s stands, whatever it says next, until a manager lets it overrule", async (command, start, row, cause) => {
    const lab = await withSource();
    await lab.ok(command);
    for (const next of [sheet(2026), sheet(2026).replace("Ada,2019,1", "Ada,2019,3")]) {
      lab.server.answer = next;
      const { data, text } = await lab.ok("sync lab anyway");
      expect([await stored(lab, start), data.sources[0].conflicts]).toMatchObject([row, [{ name: "Ada", cause }]]);
      expect(text).toContain("sync lab replace");
    }
    expect((await lab.ok("source list")).text).toContain("disagrees with 1");
    await lab.ok("sync lab replace");
    expect(await stored(lab, start)).toMatch(/^Ada 20\d\d [23] /);
  });

  it("and owns a figure again once it agrees with the correction", async () => {
    const lab = await withSource();
    await lab.ok("record Ada 2019 output 7");
    for (const output of [7, 8]) {
      lab.server.answer = sheet().replace("Ada,2019,1", `Ada,2019,${output}`);
      expect((await lab.ok("sync")).data.sources[0].conflicts).toEqual([]);
    }
    expect(await stored(lab, "Ada 2019")).toBe("Ada 2019 8 phd=0");
  });

  it("and an empty cell makes a figure unknown only on a manager's word", async () => {
    const lab = await withSource();
    lab.server.answer = sheet().replace("Ada,2019,1", "Ada,2019,");
    expect((await lab.ok("sync")).data.sources).toMatchObject([
      { changed: 0, conflicts: [{ cause: "empty", stored: 1 }] },
    ]);
    await lab.ok("sync lab anyway");
    expect(await stored(lab, "Ada 2019")).toBe("Ada 2019 ? phd=0");
  });

  it("so two that disagree do not take turns, and one that is added again carries on", async () => {
    const lab = await withSource();
    const other = await httpsServer(sheet().replace("Ada,2019,1", "Ada,2019,5"));
    await lab.ok(`source add other ${other.url}`, TERMINAL);
    expect((await lab.ok("sync")).data.sources).toMatchObject([{ changed: 0 }, { conflicts: [{ cause: "other" }] }]);
    await lab.ok("source remove lab", TERMINAL);
    await lab.ok("sync");
    other.answer = sheet().replace("Ben,2019,3", "Ben,2019,4");
    expect((await lab.ok("sync")).data.sources).toMatchObject([{ changed: 1, conflicts: [] }]);
  });

  it("so a manager's change of unit stands, and its own is taken", async () => {
    const lab = await withSource();
    await lab.ok("person Ada unit South");
    lab.server.answer = sheet().replaceAll("North", "West");
    expect((await lab.ok("sync")).text).toContain("set for Ada");
    expect((await lab.team()).people.map(({ unit }) => unit)).toEqual(["South", "West", "South"]);
  });

  it("so its quotas follow it, but for one that a manager has set or removed", async () => {
    const quotas = (amount) =>
      `person,year,papers,quota\n${["Ada", "Ben", "Cy"].map((name) => `${name},2026,3,${amount}`).join("\n")}`;
    const lab = await withSource(quotas(5));
    for (const command of ["target 9 for Ben in 2026", "target none for Cy in 2026"]) await lab.ok(command);
    lab.server.answer = quotas(6);
    expect((await lab.ok("sync")).text).toContain("set for Ben and Cy");
    expect((await lab.store.read()).targets.map(({ amount }) => amount)).toEqual([6, 9]);
  });

  it("so a resource that a manager removed stays away", async () => {
    const lab = await withSource();
    await lab.ok("resource remove phd");
    expect([(await lab.ok("sync")).text, (await lab.team()).resources]).toEqual([
      expect.stringContaining("Left out phd"),
      [],
    ]);
    await lab.ok("sync lab replace");
    expect(await stored(lab, "Ben 2019")).toBe("Ben 2019 3 phd=1");
  });

  it("and a list may lose a deleted entry, but not a share of them unasked", async () => {
    const lines = Array.from({ length: 30 }, (_, at) => `T-${at},Ada,2026-04-${String(at + 1).padStart(2, "0")}`);
    const tickets = (lost) => ["Key,Assignee,Resolved", ...lines.toSpliced(5, lost)].join("\n");
    const lab = await withSource(tickets(0));
    const total = async () => (await lab.team()).rows.reduce((sum, { output }) => sum + output, 0);
    lab.server.answer = tickets(1);
    expect([(await lab.ok("sync")).text, await total()]).toEqual([expect.stringContaining("Dropped 1"), 29]);
    lab.server.answer = tickets(5);
    expect([(await lab.say("sync")).error.message, await total()]).toEqual([expect.stringContaining("lacks 4"), 29]);
    await lab.ok("sync anyway");
    expect(await total()).toBe(25);
  });
});

const SPOILED = [
  ["answered 500", (_, response) => response.writeHead(500).end()],
  ["gone: phd; new: grants", sheet(2026, "person,year,papers,grants,unit")],
  ["new: rank", sheet(2026, "person,year,papers,phd,unit,rank").replaceAll(/(North|South)/g, "$1,3")],
  ["down from 21 rows to 12", sheet(2022).replace("Ada,2019,1", "Ada,2019,7")],
  ["21 rows with an empty or zero output", sheet().replace(/^(\w+,\d+),\d+/gm, "$1,0")],
  ["9 rows with an empty or zero output", sheet().replace(/^(\w+,202[345]),\d+/gm, "$1,")],
  ["14 rows without the amounts", sheet().replace(/\d+,North/g, ",North")],
  ["is empty", ""],
  ["next year", `${sheet(2026)}\nAda,next year,many,2,North`],
];

describe("a source that has gone wrong", () => {
  it.each(SPOILED)("leaves the history alone, however often it is read: %s", async (words, answer) => {
    const { ok, say, server, team } = await withSource();
    const before = await team();
    server.answer = answer;
    for (const _ of [1, 2]) expect((await say("sync")).error.message).toContain(words);
    expect(await team()).toBe(before);
    expect((await ok("source list")).text).toContain("latest attempt failed");
    server.answer = sheet();
    await ok("sync");
    expect((await ok("source list")).data.sources).toMatchObject([{ failedAt: null }]);
  });

  it("is accepted with a few rows fewer, or on a manager's word", async () => {
    const { ok, server } = await withSource();
    server.answer = sheet(2024);
    await ok("sync");
    server.answer = sheet(2020).replace(/^(\w+,2019),\d+/gm, "$1,0");
    await ok("sync lab anyway");
    expect((await ok("sync")).data.sources).toMatchObject([{ ok: true }]);
  });
});

it("counts each ticket once when a filter's window moves on, cutting a month at either end", async () => {
  const days = Array.from({ length: 300 }, (_, day) => new Date(Date.UTC(2026, 0, 1 + day)).toISOString().slice(0, 10));
  const tickets = (from, to) =>
    [
      "Key,Assignee,Resolved",
      ...days.map((day, at) => `T-${at},${["Ada", "Ben"][at % 2]},${day}`).slice(from, to),
    ].join("\n");
  const { ok, server, team } = await withSource(tickets(0, 190));
  for (const from of [45, 110]) {
    server.answer = tickets(from, from + 190);
    await ok("sync");
  }
  const { rows } = await team();
  for (const month of new Set(days.map((day) => day.slice(0, 7)))) {
    const counted = rows.filter(({ period }) => period === month).reduce((sum, { output }) => sum + output, 0);
    expect(counted, month).toBe(days.filter((day) => day.startsWith(month)).length);
  }
});

it("names a suspect figure that a sync brings in", async () => {
  const { ok, server } = await withSource();
  server.answer = sheet(2026).replace(/Ben,2026,\d+/, "Ben,2026,300");
  expect((await ok("sync")).text).toContain("Check Ben's papers for 2026: 300");
});

describe("a scheduled plan", () => {
  const WEEKLY = "every Monday at 9:00 UTC in #planning";

  it("rests on the sources as they are then, read once for all that are due", async () => {
    const lab = await withSource();
    for (const budget of [3, 4]) await lab.ok(`schedule allocate ${budget} phd ${WEEKLY}`);
    lab.server.answer = sheet(2026);
    await tickAt(lab, "2027-01-04T09:00:00Z");
    expect(lab.courier.posts.map(({ text }) => text)).toEqual(
      Array(2).fill(expect.stringMatching(/2027.*its source within the last hour/s)),
    );
    expect([lab.server.requests.length, lab.courier.told]).toEqual([2, []]);
  });

  it("adds no entry to the audit for a reading that brings nothing new, and yet counts as fresh", async () => {
    const lab = await withSource();
    await lab.ok(`schedule allocate 3 phd ${WEEKLY}`);
    await tickAt(lab, "2026-12-28T09:00:00Z");
    expect(lab.courier.posts[0].text).toContain("its source within the last hour");
    expect(JSON.stringify((await lab.store.read()).audit)).not.toContain("read the sources");
  });

  it("goes out on the old rows when a source fails, says their age, and tells each owner what they may know", async () => {
    const lab = await withSource();
    await lab.ok("manager add U77 for unit North");
    await lab.ok(`schedule allocate 3 phd ${WEEKLY}`);
    await lab.ok(`schedule allocate 2 phd in unit North ${WEEKLY}`, staff("U77"));
    lab.server.answer = sheet(2020);
    await tickAt(lab, "2026-12-28T09:00:00Z");
    for (const { text } of lab.courier.posts) expect(text).toMatch(/^⚠ .* 7 days ago; the latest attempt failed/);
    const told = Object.fromEntries(lab.courier.told.map(({ user, text }) => [user, text]));
    expect([lab.courier.posts.length, told.UBOSS]).toEqual([2, expect.stringContaining("down from 21 rows to 6")]);
    expect(told.U77).toMatch(/older data(?!.*21 rows)/s);
  });

  it("is not posted twice by a retried schedule run", async () => {
    const lab = await withSource();
    await lab.ok(`schedule allocate 3 phd ${WEEKLY}`);
    for (const _ of [1, 2]) await lab.say("schedule run 1", BOSS, { eventId: "e1" });
    expect(lab.courier.posts).toHaveLength(1);
  });
});

import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { emptyState } from "../../../src/store/state.js";
import { BOSS, staff, startBot } from "../../support/bot.js";
import { stateOf, teamOf } from "../../support/teams.js";

const tickets = (month) =>
  ["Issue key,Assignee,Resolved,Points", `K-1,Ada,2026-${month}-01,3`, `K-2,Ada,2026-${month}-30,5`].join("\n");
const outputs = async ({ ok }) => (await ok("history")).data.rows.map(({ period, output }) => `${period} ${output}`);

test("a lab head gets from the example publication list and roster to a plan in five messages", async () => {
  const { send, ok } = startBot(emptyState());
  const [papers, roster] = ["publications", "roster"].map((name) =>
    readFileSync(`examples/simulated-${name}.csv`, "utf8"),
  );
  await send(papers);
  await ok("confirm");
  await send(roster);
  await ok("confirm");
  const { period, allocation } = (await ok("allocate 12 phd")).data;

  expect([period, allocation.reduce((sum, { amount }) => sum + amount, 0)]).toEqual(["2027", 12]);
  const { rows } = (await ok("history")).data;
  expect(allocation).toHaveLength(5);
  for (const { person, amount } of allocation) {
    const [surname] = person.split(" ");
    const total = rows.reduce((sum, row) => sum + (row.person === person ? (row.output ?? 0) : 0), 0);
    expect(total).toBe(papers.split(`${person},`).length - 1);
    const running = roster.split("\n").filter((line) => line.includes(surname) && line.endsWith(","));
    expect(amount).toBeGreaterThanOrEqual(running.length);
  }
});

test("a choice in the preview's menus is used, and remembered for the next file with that header", async () => {
  const bot = startBot(emptyState());
  const preview = await bot.send(tickets("04"));
  const offered = Object.fromEntries(
    preview.reply.fields.map(({ id, choices }) => [id, choices.map(({ value }) => value)]),
  );
  expect(offered).toMatchObject({
    output: expect.arrayContaining(["Points"]),
    every: expect.arrayContaining(["month"]),
  });
  await bot.press(preview, "Import", BOSS, { values: { output: "Points", every: "month" } });
  await bot.press(await bot.send(tickets("06")), "Import");
  expect(await outputs(bot)).toEqual(["2026-04 8", "2026-06 8"]);
  expect((await bot.send(tickets("09"), "remember=no")).text).not.toContain("As for the last such file");
});

test("a unit's preview goes out of date with that unit's rows, and not with another's", async () => {
  const people = [
    { name: "Amy", unit: "Red" },
    { name: "Zed", unit: "Zulu" },
  ];
  const zulu = staff("UZULU1", "zulu@lab.example");
  const state = stateOf(
    teamOf(people, ["phd"], [2024, 2025], () => [3, 1]),
    { managers: [{ who: zulu.id, unit: "Zulu" }] },
  );
  for (const [name, imported] of [
    ["Amy", true],
    ["Zed", false],
  ]) {
    const bot = startBot(state);
    await bot.say("import\nperson,period,output\nZed,2026,4", zulu);
    await bot.ok(`record ${name} 2026 output 2`);
    expect((await bot.ok("confirm", zulu)).data.imported).toBe(imported);
  }
});

test("chat shows no backticks around the words to type", async () => {
  const { send } = startBot(emptyState());
  for (const file of [
    "Name,Papers\nAda,1",
    "Name,Year,Papers,Notes\nAda,2025,1,a",
    "Name,Date,Sales\nAda,03/04/2026,1",
  ])
    expect((await send(file)).text).toMatch(/^[^`]*\w=[^`]*$/);
});

test("several doubts make one preview, with a menu for each", async () => {
  const { send } = startBot(emptyState());
  const { reply } = await send("Name;Date;Sales\nAda;03/04/2026;1,234\n");
  expect(reply.fields.map(({ id }) => id).slice(0, 2)).toEqual(["dates", "decimal"]);
});

test("a figure that looks like a slip is named before it is stored", async () => {
  const rows = ["Ada", "Ben", "Cy"].flatMap((name, place) =>
    [20, 22, 19, 21, 23, 20, 22, 21, 19, 22]
      .slice(place, place + 8)
      .map((output, at) => `${name},${2015 + at},${name === "Ben" && at === 4 ? 230 : output}`),
  );
  const { data } = await startBot(emptyState()).send(["person,period,output", ...rows].join("\n"));
  expect(data.warnings).toEqual([expect.stringMatching(/Ben.*2019.*230/)]);
});

test("an old file finds someone who was renamed", async () => {
  const { send, press, ok } = startBot(emptyState());
  const file = "person,period,output\nBob,2025,2";
  await press(await send(file), "Import");
  await ok("person Bob rename Robert");
  expect((await send(file)).data).toMatchObject({ added: 0, newPeople: [] });
});

test("an export keeps what the output and the resources are called", async () => {
  const [from, to] = [startBot(), startBot(emptyState())];
  await to.press(await to.send((await from.ok("export")).reply.file.content), "Import");
  const namesIn = async ({ store }) => {
    const { settings, resources } = (await store.read()).team;
    return [settings.output, ...resources.map(({ name, label, aliases }) => [name, label, aliases])];
  };
  expect(await namesIn(to)).toEqual(await namesIn(from));
});

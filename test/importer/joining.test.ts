import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { emptyTeam } from "../../src/team/team.js";
import { load, rowsIn, rowsOf } from "./reading.js";

const MONTHLY = { every: "month" };
const dayOf = (day) => new Date(Date.UTC(2024, 0, 1 + day)).toISOString().slice(0, 10);
const project = (key, days, from = 0) =>
  Array.from({ length: days }, (_, at) => ({
    id: `${key}-${at + 1}`,
    name: at % 3 ? "Ada" : "Ben",
    day: from + at,
    status: "Done",
  }));
const tickets = (events) =>
  ["Issue key,Assignee,Status,Resolved", ...events.map((one) => [one.id, one.name, one.status, dayOf(one.day)])].join(
    "\n",
  );

function countOf(events) {
  const counts = new Map();
  for (const { name, day } of events.filter(({ status }) => status === "Done")) {
    const key = `${name} ${dayOf(day).slice(0, 7)}`;
    counts.set(key, (counts.get(key) ?? 0) + 1);
  }
  return [...counts].map((pair) => pair.join(" ")).sort();
}

/** The rows above zero after each file in turn, and the last file's warnings. `last` goes with that file. */
async function inTurn(files, last = {}, answers = MONTHLY) {
  let merged = { team: emptyTeam(), warnings: [] };
  for (const [at, file] of files.entries())
    merged = await load(file, { ...answers, ...(at === files.length - 1 && last) }, merged.team);
  return { ...merged, rows: rowsOf(merged.team).filter((row) => !row.endsWith(" 0")), said: merged.warnings.join() };
}

describe("lists with ids", () => {
  const [web, app] = [project("WEB", 60), project("APP", 45, 10)];

  test("two projects add up, and a newer export of one leaves the other alone", async () => {
    const newer = project("WEB", 91);
    const { rows, said, team } = await inTurn([web, app, newer].map(tickets));
    expect(rows).toEqual(countOf([...newer, ...app]));
    expect(said).toContain("overlap=replace");
    expect(JSON.stringify(team)).not.toContain("WEB-");
    const other = project("APP", 60);
    expect((await inTurn([web, other].map(tickets), { overlap: "replace" })).rows).toEqual(countOf(other));
  });

  test("the pages of one export add up, however it is sorted and wherever they overlap", async () => {
    const property = fc.asyncProperty(
      fc.shuffledSubarray(web, { minLength: web.length }),
      fc.integer({ min: 20, max: 40 }),
      fc.nat(3),
      async (events, cut, overlap) => {
        const pages = [events.slice(0, cut + overlap), events.slice(cut)].map(tickets);
        expect((await inTurn([...pages, pages[0]])).rows).toEqual(countOf(web));
      },
    );
    await fc.assert(property, { seed: 1, numRuns: 6, examples: [[web.toReversed(), 25, 0]] });
  });

  test.each([
    ["reassigned", { name: "Cy" }],
    ["reopened", { status: "In Progress" }],
    ["resolved again later", { day: 50 }],
  ])("a ticket that was %s counts as the newer file has it", async (_, change) => {
    const newer = web.with(4, { ...web[4], ...change });
    expect((await inTurn([web, newer].map(tickets))).rows).toEqual(countOf(newer));
  });

  test("a ticket that moved counts once, though the newer file does not cover its old date", async () => {
    const later = [{ ...web[4], day: 70 }, ...project("WEB", 91).slice(60)];
    expect((await inTurn([web, later].map(tickets))).rows).toEqual(countOf([...web.toSpliced(4, 1), ...later]));
  });

  test("a ticket that a newer export lacks is dropped with a warning, unless it is to be kept", async () => {
    const files = [web, web.toSpliced(4, 1)].map(tickets);
    expect(await inTurn(files)).toMatchObject({
      rows: countOf(web.toSpliced(4, 1)),
      said: expect.stringContaining("overlap=keep"),
    });
    expect((await inTurn(files, { overlap: "keep" })).rows).toEqual(countOf(web));
  });

  test("the same list again changes nothing, in whatever order its rows are", async () => {
    const file = tickets(app.toReversed());
    const { team } = await load(file, MONTHLY);
    expect((await load(file, MONTHLY, team)).team).toBe(team);
  });

  test("ids that start afresh in each file move nothing", async () => {
    const months = [project("N", 31), project("N", 29, 31), project("N", 31, 60)];
    expect((await inTurn(months.map(tickets))).rows).toEqual(countOf(months.flat()));
  });

  test("two colleagues' publication lists count a shared paper once", async () => {
    const papers = (...entries) => ["Authors,Title,Year", ...entries.map((entry) => `${entry},2021`)].join("\n");
    const shared = "Ada Roe; Ben Poe,A paper that both of them wrote";
    const own = (name) => [1, 2].map((at) => `${name},Paper number ${at} by ${name} alone`);
    const lists = ["Ada Roe", "Ben Poe"].map((name) => papers(shared, ...own(name)));
    expect((await inTurn(lists, {}, { people: "all" })).rows).toEqual(["Ada Roe 2021 3", "Ben Poe 2021 3"]);
  });
});

test("a list without ids that lowers a stored figure says so", async () => {
  const hours = (figure) => `User,Project,Date,Hours\nAda,a,2024-01-01,${figure}\nAda,b,2024-01-31,1`;
  expect(await inTurn([hours(8), hours(2)])).toMatchObject({
    rows: ["Ada 2024-01 ? hours=3"],
    said: expect.stringContaining("as one file"),
  });
});

describe("a table for part of a period", () => {
  const HEAD = "person,period,output\n";

  test.each([
    ["one day", "Ada,2024-03,40", "Ada,2024-03-05,4", "month"],
    ["two days", "Ada,2024-03,40", "Ada,2024-03-05,4\nAda,2024-03-06,1", "month"],
    ["one week", "Ada,2024-03,40", "Ada,2024-W11,4", "month"],
    ["one month", "Ada,2024,40", "Ada,2024-03,4", "year"],
  ])("lowers no stored figure: %s", async (_, stored, part, every) => {
    const { rows, said } = await inTurn([HEAD + stored, HEAD + part], { every }, {});
    expect([rows, said]).toEqual([[stored.replaceAll(",", " ")], expect.stringContaining("only part of 2024")]);
  });

  test("is not one whose date stands for the whole period", async () => {
    const { team } = await load(`${HEAD}Ada,2024-03,40`);
    expect(await rowsIn(`${HEAD}Ada,2024-03-31,4`, {}, team)).toEqual(["Ada 2024-03 4"]);
  });
});

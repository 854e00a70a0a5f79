import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { readHistory } from "../../src/importer/import.js";
import { mergeHistory } from "../../src/importer/merge/merge.js";
import { emptyTeam } from "../../src/team/team.js";
import { rowsOf } from "./reading.js";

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

async function load(content, { overlap, file = "export.csv", ...words }, team = emptyTeam()) {
  const reading = await readHistory({ name: file, bytes: Buffer.from(content) }, words, team, new Date("2026-01-01"));
  return mergeHistory(team, reading, { file, overlap });
}

/** The rows above zero after each file in turn, and what the last one reported. `last` goes with that file. */
async function inTurn(files, last = {}, answers = MONTHLY) {
  let merged = { team: emptyTeam() };
  for (const [at, content] of files.entries())
    merged = await load(content, { file: `${at}.csv`, ...answers, ...(at === files.length - 1 && last) }, merged.team);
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

  test.each([
    ["one ticket", web.toSpliced(4, 1)],
    ["all but the bugs", web.filter((_, at) => at % 3 === 1)],
  ])("an export that lacks %s drops nothing until it is told to", async (_, fewer) => {
    const files = [web, fewer].map(tickets);
    expect(await inTurn(files, { file: "0.csv" })).toMatchObject({
      rows: countOf(web),
      overwritten: 0,
      offersOverlap: true,
    });
    const { rows, overwritten } = await inTurn(files, { overlap: "replace" });
    expect([rows.join() === countOf(web).join(), overwritten > 0]).toEqual([false, true]);
  });

  test("each ticket counts as the last export that had it says, whatever changed between exports", async () => {
    const edit = fc.oneof(
      fc.record({ name: fc.constantFrom("Ada", "Ben", "Cy") }),
      fc.record({ status: fc.constantFrom("Done", "In Progress") }),
      fc.record({ day: fc.nat(89) }),
    );
    const step = fc.record({
      edits: fc.array(fc.tuple(fc.nat(89), edit), { maxLength: 4 }),
      from: fc.nat(60),
      size: fc.integer({ min: 20, max: 60 }),
    });
    const property = fc.asyncProperty(fc.array(step, { minLength: 2, maxLength: 4 }), async (steps) => {
      const tracker = project("WEB", 90);
      const exports = steps.map(({ edits, from, size }) => {
        for (const [at, change] of edits) tracker[at] = { ...tracker[at], ...change };
        return tracker.slice(from, from + size);
      });
      const lastWord = new Map(exports.flat().map((ticket) => [ticket.id, ticket]));
      expect((await inTurn(exports.map(tickets))).rows).toEqual(countOf([...lastWord.values()]));
    });
    await fc.assert(property, { seed: 2, numRuns: 20 });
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

describe("lists without ids", () => {
  const deals = (...lines) =>
    [
      "Account,Owner,Stage,Amount,Close Date",
      ...lines.map(([account, amount, day]) => `${account},Ada,Closed Won,${amount},${dayOf(day)}`),
    ].join("\n");
  const january = [
    ["Acme", 1000, 0],
    ["Bolt", 200, 14],
    ["Crux", 30, 30],
  ];

  test.each([0, 14, 20])("a second list adds to the first, with its deal on day %i", async (day) => {
    const second = deals(["Dune", 1500, day], ["Echo", 4, 30]);
    expect(await inTurn([deals(...january), second, second])).toMatchObject({ rows: ["Ada 2024-01 2734"], changed: 0 });
    expect(await inTurn([deals(...january), second])).toMatchObject({ overwritten: 0, changed: 1 });
  });

  test("exports of any windows count each line once, equal lines included", async () => {
    const lines = Array.from({ length: 90 }, (_, at) => [`Firm ${at >> 2}`, 10 + (at >> 1), at >> 1]);
    const window = fc
      .tuple(fc.nat(40), fc.integer({ min: 3, max: 30 }))
      .map(([from, days]) => lines.slice(2 * from, 2 * (from + days)));
    const property = fc.asyncProperty(fc.array(window, { minLength: 2, maxLength: 4 }), async (windows) => {
      const { team, question } = await inTurn(windows.map((some) => deals(...some)));
      const truth = [...new Set(windows.flat())].reduce((sum, [, amount]) => sum + amount, 0);
      expect([team.rows.reduce((sum, { output }) => sum + output, 0), question]).toEqual([truth, undefined]);
    });
    await fc.assert(property, { seed: 3, numRuns: 15 });
  });

  test.each([
    ["one line corrected", january.with(1, ["Bolt", 250, 14]), 1280],
    ["every line respelled", january.map(([name, ...rest]) => [`${name} Ltd`, ...rest]), 1230],
  ])("an export with %s is a question", async (_, lines, total) => {
    const files = [deals(...january), deals(...lines)];
    expect((await inTurn(files)).question).toContain("overlap=replace");
    const answered = await inTurn(files, { overlap: "replace" });
    expect([answered.rows, answered.question]).toEqual([[`Ada 2024-01 ${total}`], undefined]);
  });

  test("two timesheets add up their hours", async () => {
    const hours = (project, figure) =>
      `User,Project,Date,Hours\nAda,${project},2024-01-01,${figure}\nAda,${project},2024-01-31,${figure}`;
    expect((await inTurn([hours("a", 8), hours("b", 2)])).rows).toEqual(["Ada 2024-01 ? hours=20"]);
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
    expect([rows, said]).toEqual([[stored.replaceAll(",", " ")], expect.stringContaining("only a part")]);
  });

  test("is not one whose date stands for the whole period", async () => {
    expect(await inTurn([`${HEAD}Ada,2024-03,40`, `${HEAD}Ada,2024-03-31,4`], {}, {})).toMatchObject({
      rows: ["Ada 2024-03 4"],
      overwritten: 1,
    });
  });

  test("adds up with the other weeks of its month, in any order, and a week sent again replaces itself", async () => {
    const week = (number, output = number) =>
      `person,period,output\nAda,2024-W0${number},${output}\nBen,2024-W0${number},1`;
    const property = fc.asyncProperty(fc.shuffledSubarray([1, 2, 3, 4], { minLength: 4 }), async (order) => {
      const files = [`${HEAD}Ada,2023-12,5`, week(order[0], 99), ...order.map((number) => week(number))];
      expect((await inTurn(files)).rows).toEqual(["Ada 2023-12 5", "Ada 2024-01 10", "Ben 2024-01 4"]);
    });
    await fc.assert(property, { seed: 5, numRuns: 4 });
    const isPartial = async (...weeks) => (await inTurn(weeks.map((number) => week(number)))).team.rows[0].partial;
    expect([await isPartial(1, 2), await isPartial(1, 2, 3, 4)]).toEqual([true, undefined]);
  });
});

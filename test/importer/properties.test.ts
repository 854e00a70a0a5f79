import { parse } from "csv-parse/sync";
import fc from "fast-check";
import iconv from "iconv-lite";
import { expect, test } from "vitest";
import { AllotError } from "../../src/errors.js";
import { exportHistory, templateFile, toCsv } from "../../src/importer/export.js";
import { nameKey, tidyName } from "../../src/team/names.js";
import { shiftPeriod } from "../../src/team/period.js";
import { isProtected } from "../../src/team/protected.js";
import { emptyTeam, type Team } from "../../src/team/team.js";
import { load, rowsIn, rowsOf, workbook } from "./reading.js";

const RUNS = { seed: 6, numRuns: 150 };
const AWKWARD = [
  "=1+1",
  "+x",
  "-",
  "@me",
  "'=x",
  "''",
  "'t Hooft",
  "Total",
  "A total",
  "N/A",
  "12",
  "2019",
  'a"b',
  "a,b;c",
  "x|y",
  "```",
  "__proto__",
  "person",
  "Note: x",
  "year",
  "start",
  "PhD",
  "papers",
  "notes",
  "id",
  "a (b)",
];

const name = fc
  .oneof(fc.constantFrom(...AWKWARD), fc.string({ maxLength: 8 }), fc.string({ unit: "grapheme", maxLength: 4 }))
  .map(tidyName)
  .filter((text) => text !== "" && !isProtected(text));
const maybe = <Value>(value: fc.Arbitrary<Value>) => fc.option(value, { nil: undefined });
const figure = fc.oneof(
  fc.nat(3000),
  fc.nat(9999).map((count) => count / 1000),
  fc.double({ min: 0, max: 1e15, noNaN: true }),
);

const teams = fc
  .record({
    first: fc.constantFrom("2011", "2011-Q3", "2011-11", "2011-W51", "2011-02-27"),
    resources: fc.uniqueArray(name, { selector: nameKey, maxLength: 3 }),
    traitName: name,
    people: fc.uniqueArray(
      fc.record({
        name,
        unit: maybe(name),
        trait: maybe(fc.oneof(name, figure)),
        hasDates: fc.boolean(),
        rows: fc.array(
          fc.record({
            output: fc.option(fc.oneof(figure, fc.integer())),
            amounts: fc.array(maybe(figure), { maxLength: 3 }),
          }),
          { maxLength: 4 },
        ),
      }),
      { selector: (person) => nameKey(person.name), minLength: 1, maxLength: 4 },
    ),
  })
  .map(
    ({ first, resources, traitName, people }): Team => ({
      ...emptyTeam(),
      lastPersonId: people.length,
      resources: resources.map((title, at) => ({ id: `r${at + 1}`, name: title, aliases: [] })),
      people: people.map((person, at) => ({
        id: at + 1,
        name: person.name,
        unit: people.find(({ unit }) => unit && nameKey(unit) === nameKey(person.unit ?? ""))?.unit,
        ...(person.hasDates && { start: shiftPeriod(first, -2), left: shiftPeriod(first, 5), email: `+p${at}@x.org` }),
        accounts: [],
        traits: person.trait === undefined ? [] : [{ name: traitName, value: person.trait }],
      })),
      rows: people.flatMap(({ rows }, at) =>
        rows.map(({ output, amounts }, step) => ({
          person: at + 1,
          period: shiftPeriod(first, step),
          output,
          amounts: Object.fromEntries(
            resources.flatMap((_, index) => (amounts[index] === undefined ? [] : [[`r${index + 1}`, amounts[index]]])),
          ),
        })),
      ),
    }),
  );

function history(team: Team) {
  const people = team.people
    .map(({ id: _, filed: __, ...person }) => person)
    .sort((one, other) => (one.name < other.name ? -1 : 1));
  return { people, resources: team.resources, rows: rowsOf(team) };
}

test("an export imports as the same history, and holds no formula", async () => {
  const property = fc.asyncProperty(teams, async (team) => {
    const csv = exportHistory(team);
    expect(history((await load(csv)).team)).toEqual(history(team));
    expect(history((await load(csv, {}, team)).team)).toEqual(history(team));
    expect(
      parse(csv)
        .flat()
        .filter((cell) => /^[=+\-@]/.test(cell) && !/^-\d+$/.test(cell)),
    ).toEqual([]);
  });
  await fc.assert(property, RUNS);
});

test("an export for some people holds nothing about the others", async () => {
  const { team } = await load("person,period,output,unit,trait:x\nAnn,2019,1,,\nBob,2019,2,Secret,5\nHire,,,,");
  expect(exportHistory(team, new Set([1]))).toBe("person,period,output\nAnn,2019,1\n");
});

test("toCsv keeps text as text and numbers as numbers", () => {
  expect(toCsv([["=A1", -1, null, 'a,"b"', " @x"]])).toBe(`'=A1,-1,,"a,""b""",' @x\n`);
});

test("the template lists those still there for the next period, and imports", async () => {
  const { team } = await load(
    "person,period,output,phd,left\nGone,2018,1,1,\nAnn,2019,1,1,\nLeft,2019,1,1,2019\nHire,,,,",
  );
  expect(templateFile(team)).toBe("person,period,output,phd\nAnn,2020,,\nHire,2020,,\n");
  expect(await load(templateFile(emptyTeam()))).toMatchObject({ added: 3, warnings: [] });
});

const savings = fc.record({
  figures: fc.array(
    fc.array(fc.option(fc.integer({ min: -9999, max: 999_999_999 }).map((count) => count / 100)), {
      minLength: 3,
      maxLength: 3,
    }),
    { minLength: 2, maxLength: 4 },
  ),
  layout: fc.constantFrom("long", "periods", "people"),
  locale: fc.constantFrom("en-US", "de-DE", "fr-FR", "de-CH", "en-IN"),
  spell: fc.constantFrom(
    (at: number) => `2019-0${at + 1}`,
    (at: number) => `${["Jan", "Feb", "Mar"][at]} 2019`,
    (at: number) => `15/0${at + 1}/2019`,
  ),
  separator: fc.constantFrom(",", ";", "\t", "xlsx"),
  lineEnd: fc.constantFrom("\n", "\r\n", "\r"),
  encoding: fc.constantFrom("utf8", "utf-16"),
  unknown: fc.constantFrom("", "N/A", "-"),
  title: fc.constantFrom([], [["Yearly report"], []]),
});

test("however a table is saved, it gives its own figures", async () => {
  const names = ["Zoë", "Díaz, José", "Bob", "李明"];
  const property = fc.asyncProperty(
    savings,
    async ({ figures: drawn, layout, locale, spell, separator, lineEnd, encoding, unknown, title }) => {
      const figures = drawn.with(0, [0.25, 1234, 5]);
      const format = new Intl.NumberFormat(locale);
      const cells = figures.map((row) => row.map((value) => (value === null ? unknown : format.format(value))));
      const periods = [0, 1, 2].map(spell);
      const table = {
        long: [
          ["Name", "Month", "Sales"],
          ...cells.flatMap((row, person) => row.map((cell, at) => [names[person], periods[at], cell])),
        ],
        periods: [["Name", ...periods], ...cells.map((row, person) => [names[person], ...row])],
        people: [
          ["Month", ...names.slice(0, cells.length)],
          ...periods.map((period, at) => [period, ...cells.map((row) => row[at])]),
        ],
      }[layout];
      const lines = [...title, ...table];
      const text = lines.map((line) =>
        line.map((cell) => (cell.includes(separator) ? `"${cell}"` : cell)).join(separator),
      );
      const file = separator === "xlsx" ? workbook({ Data: lines }) : iconv.encode(text.join(lineEnd), encoding);
      const known = figures.flatMap((row, person) =>
        row.flatMap((value, at) => (value === null ? [] : `${names[person]} 2019-0${at + 1} ${value}`)),
      );
      expect((await rowsIn(file)).filter((row) => !row.endsWith("?"))).toEqual(known.sort());
    },
  );
  await fc.assert(property, RUNS);
});

test("any table gives a valid team or an error that a user can read", async () => {
  const cell = fc.constantFrom(
    ...AWKWARD,
    "",
    "",
    "Name",
    "Year",
    "Month",
    "output",
    "2019",
    "2018",
    "Q1 2019",
    "3/4/19",
    "1,5",
    "1.234",
    "-1",
    "Ann",
    "tenure",
    "email",
    "Metric",
    "value",
    '"',
    "trait:",
    "Age",
  );
  const table = fc.array(fc.array(cell, { maxLength: 5 }), { maxLength: 5 });
  const header = fc.constantFrom("", "person,period,output", "Name,Year", "Name,2018", "Year,", "Name,Year,Month");
  const answers = fc.constantFrom<Record<string, string>>(
    {},
    {},
    { fill: "down" },
    { duplicates: "sum" },
    { every: "year" },
    { columns: "person,period,output" },
    { person: "header" },
    { ignore: "1" },
  );
  const property = fc.asyncProperty(header, table, answers, async (start, rows, given) => {
    const error = await load(
      start + rows.map((row) => `,${row}`.slice(start && row === rows[0] ? 0 : 1)).join("\n"),
      given,
    ).then(
      () => undefined,
      (fault) => fault,
    );
    if (error && !(error instanceof AllotError)) throw error;
    expect(error?.message ?? "").not.toMatch(/undefined|NaN|\[object/);
  });
  await fc.assert(property, { ...RUNS, numRuns: 600 });
});

import { expect, test } from "vitest";
import { mergeHistory, readHistory } from "../../src/importer/import.js";
import { isProtected } from "../../src/team/protected.js";
import { emptyTeam } from "../../src/team/team.js";
import { load, refusal, rowsIn, rowsOf } from "./reading.js";

const FIRST = "person,period,output,phd,funding,email\nAnn,2018,1,2,30,ann@x.org\nAnn,2019,2,2,40,\nBob,2019,3,1,50,";

test("a row imported again is replaced, but keeps what the file has no figure for", async () => {
  const { team } = await load(FIRST);
  const before = structuredClone(team);
  const merged = await load("person,period,output,phd\nANN,2018,1,2\nAnn,2019,5,\nChen,2019,4,0", {}, team);
  expect(merged).toMatchObject({ added: 1, replaced: 2, changed: 1, newPeople: ["Chen"], newResources: [] });
  expect(rowsOf(merged.team)).toEqual([
    "Ann 2018 1 funding=30 phd=2",
    "Ann 2019 5 funding=40 phd=2",
    "Bob 2019 3 funding=50 phd=1",
    "Chen 2019 4 phd=0",
  ]);
  expect(team).toEqual(before);
  expect(await rowsIn("Name,Year,PhD\nBob,2019,5", {}, team)).toContain("Bob 2019 3 funding=50 phd=5");
});

test("a file that changes nothing leaves the very same team", async () => {
  const { team } = await load(FIRST);
  expect((await load(FIRST, {}, team)).team).toBe(team);
});

test("people match by email, and resources by alias, label or plural", async () => {
  const { team } = await load(FIRST);
  const resources = [
    { ...team.resources[0], label: "Doctoral students" },
    { ...team.resources[1], aliases: ["money"] },
  ];
  for (const file of [
    "Name,Year,Output,Doctoral Students,Money,E-mail\nA. Smith,2020,1,2,3,ANN@x.org",
    "Email,Year,Output,PhDs,Funding (EUR)\nann@x.org,2020,1,2,3",
  ]) {
    const merged = await load(file, {}, { ...team, resources });
    expect(merged).toMatchObject({ newPeople: [], newResources: [] });
    expect(rowsOf(merged.team)).toContain("Ann 2020 1 funding=3 phd=2");
  }
});

test("a file cannot change an email, or give one to somebody else", async () => {
  const { team } = await load(FIRST);
  const merged = await load("person,period,output,email\nAnn,2020,1,new@x.org", {}, team);
  expect(merged.team.people[0].email).toBe("ann@x.org");
  expect(merged.warnings.join()).toContain("Kept the stored email");
  expect((await refusal("person,period,output,email\nBob,2020,1,ann@x.org", {}, team)).code).toBe("ambiguous");
});

test("the output column names the team's output, once", async () => {
  const { team } = await load("Name,Year,Number of Papers\nAnn,2019,1");
  expect((await load("Name,Year,Publications\nAnn,2020,1", {}, team)).team.settings.output).toBe("papers");
  expect((await refusal("Name,Year,Citations\nAnn,2019,90", {}, team)).message).toContain("`output=Citations`");
});

test("start, tenure, unit, traits and hires are read", async () => {
  const file = [
    "person,period,output,tenure,start,unit,trait:Field,Level",
    "Ann,2019-Q2,1,4,,Systems,optics,2",
    "Ann,2019-Q1,1,3,,Theory,,1",
    "Bob,2019-Q1,1,,2017-05-20,systems,,",
    "Hana,,,,2020,,,0",
  ];
  const { team } = await load(file.join("\n"), { traits: "level" });
  expect(team.people).toMatchObject([
    {
      name: "Ann",
      start: "2018-Q3",
      unit: "Systems",
      traits: [
        { name: "Field", value: "optics" },
        { name: "level", value: 2 },
      ],
    },
    { name: "Bob", start: "2017-Q2", unit: "Systems", traits: [] },
    { name: "Hana", start: "2020-Q1", traits: [{ name: "level", value: 0 }] },
  ]);
  expect([team.rows.length, team.resources.length]).toEqual([3, 0]);
});

test("a start after somebody's first row moves back, and look-alike names are pointed out", async () => {
  const { team, warnings } = await load('person,period,output,start\nJosé Díaz,2018,1,2019\n"Diaz, Jose",2019,1,');
  expect(team.people[0].start).toBe("2018");
  expect(warnings.join()).toMatch(/Moved the start.*"Diaz, Jose" beside "José Díaz"/);
});

test.each([
  "person,period,output,Age,gender,Sick days,trait:religion\nAnn,2019,1,47,woman,13,Quaker",
  "Name,Age,gender,Sick days,trait:religion,2019\nAnn,47,woman,13,Quaker,1",
])("protected columns are left out, with a notice", async (file) => {
  const { team, warnings } = await load(file);
  expect(JSON.stringify(team)).not.toMatch(/47|woman|13|Quaker/);
  expect(warnings.join()).toContain('Left out "Age", "gender", "Sick days" and "trait:religion"');
});

test("isProtected goes by whole words", () => {
  const about = [
    "age",
    "Age (years)",
    "dateOfBirth",
    "D.O.B.",
    "birth_year",
    "SEX",
    "Ethnicity",
    "health",
    "Geschlecht",
    "âge",
  ];
  const work = [
    "average",
    "manager",
    "wage",
    "pages",
    "coverage",
    "experience",
    "Essex",
    "traces",
    "health budget",
    "phd",
  ];
  expect(about.filter((name) => !isProtected(name))).toEqual([]);
  expect(work.filter(isProtected)).toEqual([]);
});

test.each([
  ["Name,Year,Papers\nAnn,2019,1\nAnn,2091,1", "between 2019 and 2091"],
  ["Employee ID,Name,Year,Papers\n1,Li Wei,2018,1\n2,Li Wei,2019,1", "second id in row 3"],
  ["Year,Widgets,Gadgets\n2019,1,2", "stand for the people"],
  ["Name,2018,2019,2020 target\nAnn,1,2,3", 'Left out "2020 target"'],
  ["Name,Year,Papers,Salary\nAnn,2019,1,5", 'Left out "Salary"'],
  ['person,period,output\nAnn,2019,"1,234"', "read as 1234"],
  ["person,period,output\nAnn,25/03/19,1", "read as 2019-03-25"],
  ["person,period,output,phd\nAnn,2019,1", "missing in row 2"],
])("a reading that could be wrong comes with a warning, case %#", async (file, warning) => {
  expect((await load(file)).warnings.join()).toContain(warning);
});

test("names stay names", async () => {
  const names = ["__proto__", "constructor", "<!channel>", "[x](y)", "007", "Nan", "'t Hooft"];
  const { team } = await load(`person,period,output,__proto__\n${names.map((name) => `${name},2019,1,2`).join("\n")}`);
  expect(team.people.map(({ name }) => name)).toEqual(names);
  expect(team.resources[0].name).toBe("__proto__");
  expect(await rowsIn('[{"person":"Ann","period":2019,"output":1,"__proto__":2}]')).toEqual(["Ann 2019 1 __proto__=2"]);
});

test("the preview says how the file was read", async () => {
  const { reading } = await load("Lab report\nName;Month;Sales;Hours\nAnn;Jan 2019;1,5;8\nAnn;Feb 2019;2;9");
  expect(reading).toEqual([
    "The header is in row 2; what stands above it is not data.",
    'People are in "Name" and periods in "Month".',
    'The output is "Sales".',
    '"Hours" is the resource hours.',
    'Periods are months, from 2019-01 to 2019-02; "Jan 2019" is 2019-01.',
    "A comma marks the decimals.",
  ]);
});

test.each([
  ["2019", "years"],
  ["2019-Q1", "quarters"],
  ["2019-03", "months"],
])("the preview gives no span for %s alone", async (period, kind) => {
  const { reading } = await load(`person,period,output\nAnn,${period},1\nBob,${period},2`);
  expect(reading).toContain(`Periods are ${kind}, here only ${period}.`);
});

test("a sheet that no longer fits the team when it is confirmed is refused", async () => {
  const sheet = await readHistory(
    { name: "a.csv", bytes: Buffer.from("person,period,output\nAnn,2019-03,1") },
    {},
    emptyTeam(),
  );
  const { team } = await load(FIRST);
  expect(() => mergeHistory(team, sheet)).toThrow("kept by year");
});

test.each([
  ["2019-06", "2019", "2019-12"],
  ["2019-06", "2019-Q3", "2019-09"],
  ["2019-Q2", "2019", "2019-Q4"],
  ["2019", "2019-06-15", "2019"],
  ["2019-W07", "2019-W09", "2019-W09"],
])("beside the period %s, whoever left in %s was there until %s", async (period, left, last) => {
  const { team, warnings } = await load(`person,period,output,left\nAnn,${period},1,${left}`);
  expect([team.people[0].left, warnings]).toEqual([last, []]);
});

test.each([
  "person,period,output\nann,2019,1",
  "person,period,output,left\nBob,2019,1,2018",
  "person,period,output,start,left\nChen,,,2020,2019",
])("a period after someone left gets a warning: %j", async (file) => {
  const { team } = await load("person,period,output,left\nAnn,2018,1,2018");
  expect((await load(file, {}, team)).warnings).toEqual([expect.stringMatching(/^No plan includes "\w+", who left/)]);
});

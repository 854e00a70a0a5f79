import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { exportHistory } from "../../src/importer/export.js";
import { readHistory } from "../../src/importer/import.js";
import { emptyTeam } from "../../src/team/team.js";
import { load, refusal, rowsIn, rowsOf, workbook } from "./reading.js";

// Every file here is simulated.
const MONTHLY = { every: "month" };
const lines = (text) => text.replaceAll(" / ", "\n");
const read = (content, words = {}, manner = {}, team = emptyTeam()) =>
  readHistory({ name: "file", bytes: Buffer.from(content) }, words, team, new Date("2026-01-01"), manner);
const counted = async (file, words = {}, team = undefined) =>
  (await rowsIn(lines(file), { ...MONTHLY, ...words }, team)).filter((row) => !row.endsWith(" 0"));
const many = (count, line) => Array.from({ length: count }, (_, at) => line(at)).join("\n");

const [ONE, SEVEN, HOURS] = ["Ada Roe 2024-05 1", "Ada Roe 2024-05 7", "Ada Roe 2024-05 7 hours=2"];
const KNOWN = [
  [
    "Jira",
    "Summary,Issue key,Status,Project lead,Assignee,Resolved,Custom field (Amount),Status Category / a,K-1,Live,Zed,Ada Roe,14/May/24 1:24 PM,7,Done / b,K-2,Parked,Zed,Ada Roe,14/May/24 1:24 PM,7,To Do",
    ONE,
  ],
  [
    "GitHub pull requests",
    "number,user,assignee,state,closed_at,merged_at,additions / 1,Ada Roe,Zed,closed,2024-05-14,2024-05-14,7 / 2,Ada Roe,Zed,closed,2024-05-14,,7",
    ONE,
  ],
  [
    "GitHub issues",
    "number,author,assignees,state,stateReason,closedAt / 1,Zed,Ada Roe,CLOSED,COMPLETED,2024-05-14 / 2,Zed,Ada Roe,CLOSED,NOT_PLANNED,2024-05-14",
    ONE,
  ],
  [
    "Azure DevOps",
    "ID,Work Item Type,Assigned To,State,Resolved Date,Closed Date,Business Value / 1,Bug,Ada Roe <a@example.org>,Closed,4/29/2024,5/14/2024,7 / 2,Bug,Ada Roe <a@example.org>,Removed,,5/14/2024,7",
    ONE,
  ],
  [
    "Linear",
    "ID,Status,Estimate,Creator,Assignee,Cycle Number,Cycle End,Completed,Canceled / E-1,Done,7,Zed,Ada Roe,4,2024-06-03,2024-05-14T10:00:00.000Z, / E-2,Canceled,7,Zed,Ada Roe,4,2024-06-03,,2024-05-14T10:00:00.000Z",
    ONE,
  ],
  [
    "Salesforce",
    "Opportunity Owner,Account Owner,Stage,Expected Revenue,Amount,Close Date / Ada Roe,Zed,Closed Won,5,7,5/14/2024 / Ada Roe,Zed,Prospecting,5,9,5/14/2024",
    SEVEN,
  ],
  [
    "HubSpot",
    "Record ID,Deal Stage,Amount,Amount in company currency,Close Date,Deal owner / 61,Closed Won,900,7,2024-05-14 10:00,Ada Roe / 62,Closed Lost,900,7,2024-05-14 10:00,Ada Roe",
    SEVEN,
  ],
  [
    "Zendesk",
    "Id,Requester,Submitter,Assignee,Status,Updated at,Solved at,Replies / 61,Zed,Zed,Ada Roe,Closed,2024-06-20 10:00,2024-05-14 10:00,7 / 62,Zed,Zed,Ada Roe,Open,2024-05-14 10:00,,7",
    ONE,
  ],
  [
    "Harvest",
    "Date,Hours Rounded,Hours,Billable?,Approved?,First Name,Last Name,Billable Amount,Cost Amount / 2024-05-14,3,2,Yes,No,Ada,Roe,7,5",
    HOURS,
  ],
  [
    "Clockify",
    "Project,User,Group,Start Date,End Date,Duration (h),Duration (decimal),Billable Amount (USD) / a,Ada Roe,b,05/14/2024,05/14/2024,02:00:00,2.00,7",
    HOURS,
  ],
  [
    "Toggl",
    "User,Billable,Start date,Start time,End date,End time,Duration,Amount (USD) / Ada Roe,Yes,2024-05-14,09:00:00,2024-05-14,12:00:00,02:00:00,7",
    HOURS,
  ],
];

test.each(KNOWN)("an export from %s has a fixed mapping", async (name, file, row) => {
  expect(await counted(file)).toEqual([row]);
  expect((await read(lines(file))).reading).toContain(`This has the header of an export from ${name}.`);
});

test.each([
  ["Scopus", "Authors,Author(s) ID,Title,Year,Conference date\nRoe A.,1;,a,2024,5 May 2023"],
  ["Web of Science", "Publication Type,Authors,Book Authors,Article Title,Publication Year\nJ,Roe A.,Zed Z.,a,2024"],
])("a list from %s has a fixed mapping", async (name, file) => {
  const { reading, rows } = await read(file, { people: "all" });
  expect([reading[0], rows]).toMatchObject([expect.stringContaining(name), [{ name: "Roe A.", period: "2024" }]]);
});

test.each([
  ...KNOWN.map(([, file]) => file),
  "First name,Last name,Year,Month,Sales,Quota,Budget / Ada,Roe,2024,5,7,9,2",
  "Employee,Project,Date,Start Time,End Time / Ada,a,2024-05-14,22:00,01:30",
  "Student,Advisor First Name,Advisor Last Name,Years,Degree / One,Ada,Roe,2019-2022,PhD / Two,Ada,Roe,2020-2023,MSc",
  "Year,Ada,Ben / 2024,1,2",
])("the words that spell a mapping give its rows again: %s", async (file) => {
  const first = await read(lines(file));
  const again = await read(lines(file), first.answers, { pinned: true });
  expect([again.rows, again.answers]).toEqual([first.rows, first.answers]);
  expect(structuredClone(first)).toEqual(first);
});

describe("words that a format 2 store has kept", () => {
  test.each([
    [
      "Key,Status,Assignee,Updated,Resolved / K-1,Done,Ada,2024-05-14,2024-05-14 / K-2,Done,Ada,2024-05-15,",
      { kind: "events", person: "Assignee", period: "Resolved", output: "count", resources: "none", every: "month" },
      [{ period: "2024-05", output: 1 }],
    ],
    [
      "Name,Year,Papers,Grant income,Target / Ada,2024,3,900,5",
      { kind: "table", person: "Name", period: "Year", output: "Papers", resources: "Grant income", year: "2020" },
      [{ output: 3, amounts: [["grant income", 900]], target: undefined }],
    ],
    [
      "Student,Advisor Last Name,Advisor First Name,Years / One,Roe,Ada,2019-2021",
      { kind: "roster", person: "supervisor", start: "start", end: "end", as: "phd", people: "all", every: "year" },
      ["2019", "2020", "2021"].map((period) => ({ name: "Ada Roe", period })),
    ],
  ])("keep their meaning: %s", async (file, words, rows) => {
    expect((await read(lines(file), words, { pinned: true })).rows).toMatchObject(rows);
  });
});

describe("the result is checked before it is offered", () => {
  const DEALS = "Deal ID,Owner,Stage,Amount,Created,Close Date";

  test("a finished row without its date goes by its last change", async () => {
    const file =
      "Key,Status,Assignee,Updated,Resolved / K-1,Done,Ada,2024-06-20,2024-05-14 / K-2,Done,Ada,2024-05-15, / K-3,Open,Ada,2024-05-15,";
    expect(await counted(file)).toEqual(["Ada 2024-05 2"]);
  });

  test.each([
    [
      `${DEALS}\n${many(12, (at) => `D${at},Ada,Won,5,2024-05-14,${at % 2 ? "" : "2024-05-20"}`)}`,
      /6 finished rows have no date.*Created gives 60 in all/,
      { period: "Created" },
    ],
    [
      `${DEALS}\n${many(12, (at) => `D${at},${at % 3 ? "" : "Ada"},Won,5,2024-05-14,2024-05-20`)}`,
      /8 finished rows name nobody/,
      { person: "Owner" },
    ],
    [
      `Order ID,Member,Date,Amount\n${many(9, (at) => `A${at},P${at},2024-05-14,5`)}`,
      /9 people for 9 rows/,
      { person: "Member" },
    ],
    ["Order ID,Date,Amount,Shelf\nA1,2024-05-14,5,top", /no title that says who/, { person: "Shelf" }],
    [
      "Order ID,Seller,Date,Sales,Revenue\nA1,Ada,2024-05-14,2,50",
      /Sales \(2\) gives 2 in all.*Revenue \(50\) gives 50/,
      { output: "Sales" },
    ],
  ])("and gets a question: %s", async (file, message, reply) => {
    expect(await refusal(file, MONTHLY)).toMatchObject({ code: "ambiguous", message: expect.stringMatching(message) });
    expect((await load(file, { ...MONTHLY, ...reply })).added).toBeGreaterThan(0);
  });

  test("two columns that give the same rows need no question", async () => {
    expect(await counted("Ticket ID,Owner,Agent,Resolved / 1,Ada,Ada,2024-05-14")).toEqual(["Ada 2024-05 1"]);
  });

  test.each([{ year: "2020" }, { values: "phd" }, { sheet: "Data" }, { skip: "9" }, { held: "gpu" }, { end: "Year" }])(
    "a word without effect gets a question, which `auto` settles: %j",
    async (words) => {
      const [file, [key]] = ["Name,Year,Papers\nAda,2024,3", Object.keys(words)];
      expect((await refusal(file, words)).message).toMatch(new RegExp(`${key}=.*has no effect.*${key}=auto`));
      expect(await rowsIn(file, { [key]: "auto" })).toEqual(["Ada 2024 3"]);
    },
  );

  test("the name of a deal is never its owner", async () => {
    expect((await refusal("Deal Name,Stage,Amount,Close Date\nBarn roof,Won,5,2024-05-14")).message).toContain(
      "no column for the person",
    );
  });

  test("every row counts, or is passed over for its own reason", async () => {
    const FATES = {
      counted: (id) => `${id},Ada,Done,2024-05-14`,
      filtered: (id) => `${id},Ada,Cancelled,2024-05-14`,
      undated: (id) => `${id},Ada,Done,`,
      future: (id) => `${id},Ada,Done,2031-05-14`,
      unassigned: (id) => `${id},,Done,2024-05-14`,
      repeat: () => "K-0,Ada,Done,2024-05-14",
    };
    const property = fc.asyncProperty(
      fc.array(fc.constantFrom(...Object.keys(FATES)), { maxLength: 9 }),
      async (drawn) => {
        const fates = [...Array(10).fill("counted"), ...drawn];
        const file = ["Ticket ID,Assignee,Status,Resolved", ...fates.map((fate, at) => FATES[fate](`K-${at}`))].join(
          "\n",
        );
        const { account, rows, lines: total } = await read(file, {}, { pinned: true });
        const truth = Object.fromEntries(fates.map((fate) => [fate, fates.filter((other) => other === fate).length]));
        expect({ counted: account.counted, ...account.passedOver }).toEqual(truth);
        expect([total, rows[0].output]).toEqual([fates.length, truth.counted]);
      },
    );
    await fc.assert(property, { seed: 3, numRuns: 40 });
  });
});

test.each([
  ["a footer with a figure", "Name,Year,Papers / Ada,2024,3 / ,, / Best in 2024,,3 / Checked by: Zed,,"],
  ["an untitled column of figures", "Name,Year,Papers, / Ada,2024,3,17"],
  ["an untitled column of remarks", "Name,Year,Papers / Ada,2024,3,good / Ada,2024,3,good"],
  ["an empty column of names", "Full name,Username,Year,Papers / ,Ada,2024,3"],
  ["a name that is sometimes missing", "Name,Username,Year,Papers / ,Ada,2024,3 / Ada Roe,Ada,2024,3"],
])("%s is ordinary", async (_, file) => expect(await rowsIn(lines(file))).toEqual(["Ada 2024 3"]));

test("daily totals are added up, and not counted", async () => {
  const file =
    "No,Date,Agent,Total Calls / 1,2024-05-14,Ada,9 / 2,2024-05-14,Ada,0 / 3,2024-05-15,Ada,4 / 4,2024-05-15,Ada,1";
  expect(await counted(file)).toEqual(["Ada 2024-05 14"]);
});

test("grants are events, though they have an investigator, a start and an end", async () => {
  expect(await counted("Title,PI,Start date,End date,Amount / a,Ada,2024-05-14,2026-05-13,900")).toEqual([
    "Ada 2024-05 900",
  ]);
});

describe("authors", () => {
  const sheet = (year, ...lists) => [
    ["Authors", "Title", "Year"],
    ...lists.map((authors, at) => [authors, `Paper ${at} of ${year}`, year]),
  ];

  test("are resolved once for all the sheets", async () => {
    const book = workbook({ A: sheet(2023, "Roe A.; One X.", "Roe A.; One X."), B: sheet(2024, "Roe, Ann; Two Y.") });
    expect(await rowsIn(book, { people: "1" })).toEqual(["Roe, Ann 2023 2", "Roe, Ann 2024 1"]);
  });

  test("a common surname with an initial alone credits nobody unasked", async () => {
    const { team } = await load("Name,Year,Papers\nYan Wang,2023,1");
    const book = workbook({ A: sheet(2024, "Wang Y.; Roe A.", "Wang, Yan") });
    expect((await refusal(book, {}, team)).message).toContain('match="Wang Y.=Yan Wang"');
    expect(await rowsIn(book, { match: "none" }, team)).toContain("Yan Wang 2024 1");
    expect(await rowsIn(book, { match: "Wang Y.=Yan Wang" }, team)).toContain("Yan Wang 2024 2");
  });
});

test("a quota column gives targets, and no resource or empty row", async () => {
  const file = lines("Rep,Month,Sales,Quota / Ada,2024-05,7,9 / Ada,2024-06,,11");
  expect((await read(file)).rows.map(({ target }) => target)).toEqual([9, 11]);
  expect(await rowsIn(file)).toEqual(["Ada 2024-05 7"]);
  expect((await read(file, { target: "none" })).rows.map(({ target }) => target)).toEqual([undefined, undefined]);
});

test.each([
  ["Resolved %", "80", 100],
  ["Score", "80%", 1],
  ["Resolved %", "180", undefined],
])("an output under %s of %s has the ceiling %s", async (title, cell, ceiling) => {
  expect((await read(`Name,Year,${title}\nAda,2024,${cell}`)).ceiling).toBe(ceiling);
});

test("being away, and three decimals beside a large figure, survive an export", async () => {
  const { team } = await load("person,period,output\nAda,2023,980\nAda,2024,1.234", { decimal: "point" });
  const away = { ...team, rows: team.rows.map((row, at) => (at === 1 ? { ...row, away: true } : row)) };
  const back = (await load(exportHistory(away))).team;
  expect([rowsOf(back), back.rows.map((row) => row.away)]).toEqual([rowsOf(team), [undefined, true]]);
});

test("a time entry without hours is pointed out", async () => {
  const file = lines("Employee,Date,Task,Hours / Ada,2024-05-14,a,2 / Ada,2024-05-14,b, / Ada,2024-05-15,c,3");
  const { warnings } = await read(file, { ...MONTHLY, output: "none" });
  expect(warnings).toContain("There is no figure in row 3. That adds nothing.");
});

test("a PDF is refused as one", async () => {
  await expect(read("%PDF-1.4\n\0\u0001 abc")).rejects.toThrow("PDF");
});

test("a column called Actual gives the output no name", async () => {
  const { outputName } = await read(lines("Rep,Month,Actual,Target / Ada,2024-05,7,9"));
  expect(outputName).toBe("output");
});

test.each(["person,period,output,budget", "Name,Year,Sales,Budget"])(
  "no figure under %s passes for a date",
  (header) => {
    const figure = fc.tuple(fc.integer({ min: 1000, max: 2200 }), fc.constantFrom("", ".01", ".12", ".5", ".99"));
    const figures = fc.array(
      figure.map((parts) => parts.join("")),
      { minLength: 2, maxLength: 8 },
    );
    return fc.assert(
      fc.asyncProperty(figures, async (all) => {
        const { rows } = await read([header, ...all.map((one, at) => `Ada,${2001 + at},${one},${one}`)].join("\n"));
        expect(rows.map(({ output, amounts }) => [output, amounts[0][1]])).toEqual(all.map((one) => [+one, +one]));
      }),
    );
  },
);

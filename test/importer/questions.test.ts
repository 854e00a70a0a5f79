import { deflateRawSync } from "node:zlib";
import { describe, expect, test } from "vitest";
import { FILE_BYTE_LIMIT } from "../../src/importer/import.js";
import { type Content, load, refusal, rowsIn, workbook } from "./reading.js";

const HEAD = "person,period,output\n";
const sheet = (output: number) => [
  ["Name", "Year", "Papers"],
  ["Ann", 2019, output],
];

describe("what is ambiguous gets a question, whose answer settles it", () => {
  test.each<[Content, RegExp, string, string[]]>([
    [`${HEAD}Ann,03/04/2019,1`, /Row 2 .*03\/04\/2019/, "dates=dmy", ["Ann 2019-04-03 1"]],
    [`${HEAD}Ann,03/04/2019,1`, /Row 2/, "dates=mdy", ["Ann 2019-03-04 1"]],
    [`${HEAD}Ann,2019,1\n\nann,2019,2`, /Rows 2 and 4 .*1 and 2/, "duplicates=first", ["Ann 2019 1"]],
    [`${HEAD}Ann,2019,1\nAnn,2019,2`, /Rows 2 and 3/, "duplicates=last", ["Ann 2019 2"]],
    [`${HEAD}Ann,2019,0.1\nAnn,2019,0.2`, /Rows 2 and 3/, "duplicates=sum", ["Ann 2019 0.3"]],
    ["Name,Year,Papers,Citations\nAnn,2019,1,50", /Row 1 .*output/, "output=Papers", ["Ann 2019 1"]],
    ["Name,Year,Things made,Tools\nAnn,2019,1,5", /Row 1/, 'output="Things made"', ["Ann 2019 1"]],
    ["Name,Year,PhD\nAnn,2019,2", /Row 1/, "output=none", ["Ann 2019 ? phd=2"]],
    ["Employee,Researcher,Year,Sales\nAnn,Bob,2019,1", /Row 1.*person/, "person=Researcher", ["Bob 2019 1"]],
    ["Name,Date,Year,Sales\nAnn,2019-03-25,2018,1", /Row 1.*period/, "period=Year", ["Ann 2018 1"]],
    ["Name,Papers\nAnn,1", /Row 1 .*period/, "period=2026", ["Ann 2026 1"]],
    ["Year,Ann\n2019,1", /Row 1 .*person/, "person=header", ["Ann 2019 1"]],
    ["person;period;output\nAnn;2019;1.234", /Row 2 .*1.234/, "decimal=comma", ["Ann 2019 1234"]],
    ["person\tperiod\toutput\nAnn\t2019\t1,234", /Row 2/, "decimal=point", ["Ann 2019 1234"]],
    [`${HEAD}Ann,2010/11,1\nAnn,2011/12,2`, /Row 2/, "every=year", ["Ann 2010 1", "Ann 2011 2"]],
    [`${HEAD}Ann,2018,1\n,2019,2`, /Row 3 .*no person/, "fill=down", ["Ann 2018 1", "Ann 2019 2"]],
    [`${HEAD}Ann,,1\nAnn,2019,2`, /Row 2 .*no period/, "skip=2", ["Ann 2019 2"]],
    [
      "Ann,2019,2010\nBob,2019,3",
      /Row 1 is not a header/,
      "columns=person,period,output",
      ["Ann 2019 2010", "Bob 2019 3"],
    ],
    ["person,period,output,phd,PhD\nAnn,2019,1,2,3", /two columns/, "ignore=4", ["Ann 2019 1 phd=3"]],
    ["PhD students by year\nName,2019\nAnn,2", /mentions "PhD"/, "values=phd", ["Ann 2019 ? phd=2"]],
    [
      "person,period,output,start\nAnn,2018,1,2010\nAnn,2019,1,2011",
      /Rows 2 and 3 .*start/,
      "ignore=start",
      ["Ann 2018 1", "Ann 2019 1"],
    ],
    [
      "person,period,output,email\nAnn,2019,1,a@x.org\nBob,2019,1,a@x.org",
      /Row 3 .*email/,
      "ignore=email",
      ["Ann 2019 1", "Bob 2019 1"],
    ],
    [workbook({ Actual: sheet(1), Targets: sheet(9) }), /"Actual" and "Targets"/, "sheet=Actual", ["Ann 2019 1"]],
    [workbook({ North: sheet(1), South: sheet(9) }), /"South": Row 2 of sheet "North"/, "sheet=North", ["Ann 2019 1"]],
    [`${HEAD}Ann,2018,980\nAnn,2019,1.200`, /Row 3 .*1.200/, "decimal=comma", ["Ann 2018 980", "Ann 2019 1200"]],
  ])("case %#", async (content, cause, reply, rows) => {
    const { code, message } = await refusal(content);
    expect(code).toBe("ambiguous");
    expect(message).toMatch(cause);
    expect(message).toContain(`\`${reply}\``);
    const [key, value] = reply.replaceAll('"', "").split("=");
    expect(await rowsIn(content, { [key]: value })).toEqual(rows);
  });

  test("shorter periods than the team's can be added up, and longer ones are refused", async () => {
    const { team } = await load(`${HEAD}Ann,2018-Q4,1`);
    const days = `${HEAD}Ann,2019-01-15,2\nAnn,2019-02-20,3`;
    expect((await refusal(days, {}, team)).message).toContain("`every=quarter`");
    expect(await rowsIn(days, { every: "quarter", duplicates: "sum" }, team)).toContain("Ann 2019-Q1 5");
    expect(await rowsIn(`${HEAD}Ann,2019-03-31,2`, {}, team)).toContain("Ann 2019-Q1 2");
    expect((await refusal(`${HEAD}Ann,2019,1`, {}, team)).message).toContain("kept by quarter");
  });

  test("a lone column of unknown figures does not overwrite the team's output", async () => {
    const { team } = await load(`${HEAD}Ann,2019,1`);
    const file = "Name,Year,Machines\nAnn,2019,7";
    expect((await refusal(file, {}, team)).code).toBe("ambiguous");
    expect(await rowsIn(file, { output: "none" }, team)).toEqual(["Ann 2019 1 machines=7"]);
  });
});

test.each<[Content, RegExp]>([
  ["", /empty/],
  [HEAD, /no rows/],
  ["hello", /does not start a table/],
  [`${HEAD}Ann,2019,about 3`, /Row 2 has "about 3"/],
  [`${HEAD}Ann,2019,3-4`, /Row 2 has "3-4"/],
  [`${HEAD}Ann,2019,1.2.3`, /Row 2 has "1.2.3"/],
  [`${HEAD}Ann,2019,1e99`, /Row 2 .*too large/],
  [`${HEAD}Ann,2019,1,5`, /Row 2 has 4 cells/],
  [`${HEAD}Ann,2018,$1\nAnn,2019,€1`, /row 2 .*row 3/],
  [`${HEAD}Ann,2019-02-30,1`, /Row 2 has "2019-02-30"/],
  [`${HEAD}Ann,3,1`, /Row 2 has "3" where a period/],
  [`${HEAD}Ann,2018,1\nAnn,2019-Q1,1`, /Row 2 is for a year .*row 3 for a quarter/],
  [`${HEAD}Ann,25/03/2019,1\nAnn,03/26/2019,1`, /Row 2 has the day first/],
  [`${HEAD}Ann,2018,1\n"Bob,2019,1`, /Row 3 .*quotation mark/],
  [`${HEAD}"Ann,2018,1\n"Bob,2019,1`, /Row 2 .*quotation mark/],
  [`${HEAD}${"x".repeat(101)},2019,1`, /Row 2 .*100 characters/],
  [`${HEAD}Ann,2018,1\n\nName,Year,PhD\nAnn,2019,1`, /Row 4 .*second table/],
  ["Name,2018,2019\nAnn,1,2\nName,2020,2021\nAnn,3,4", /Row 3 .*second table/],
  ["person,period,output,phd\nAnn,2019,1,-2", /Row 2 .*below zero/],
  ["person,period,output,tenure\nAnn,2019,1,0", /Row 2 .*is 1 in/],
  ["person  period  output  phd\nAnn     2018    1       1\nAnn     2019            2", /Row 3 has 3 cells/],
  [
    Buffer.concat([Buffer.from(`${HEAD}Zoë,2019,1\n`), Buffer.from("José,2019,1", "latin1")]),
    /Row 2 .*another encoding/,
  ],
  ['[{"person":"Ann"', /not valid JSON/],
  ["<!DOCTYPE html><html>Sign in</html>", /web page/],
  [Buffer.from("d0cf11e0a1b11ae1", "hex"), /\.xls/],
  [Buffer.from("89504e470d0a1a0a0000000d4948445200000001", "hex"), /not a table/],
  [
    workbook({
      Data: '<row><c t="str"><v>Name</v></c><c><v>2019</v></c></row><row><c t="str"><v>Ann</v></c><c><f>1+1</f></c></row>',
    }),
    /Row 2 .*never calculated/,
  ],
  [workbook({ Data: sheet(1) }).subarray(0, 300), /damaged/],
])("a bad file is refused with its cause, case %#", async (content, cause) => {
  const { code, message } = await refusal(content);
  expect(code).toBe("bad_file");
  expect(message).toMatch(cause);
});

test.each([
  [{ colour: "red" }, /no setting "colour"/],
  [{ dates: "soon" }, /dates=dmy\|mdy/],
  [{ output: "Paprs" }, /No column is called "Paprs".*"Papers"/],
  [{ person: "Nmae" }, /No column is called "Nmae"/],
  [{ encoding: "klingon" }, /not an encoding/],
  [{ traits: "Age" }, /does not keep "Age"/],
])("the answer %j is refused", async (answers, cause) => {
  expect((await refusal("Name,Year,Papers,Age\nAnn,2019,1,40", answers)).message).toMatch(cause);
});

/** The start of an archive whose only part declares whatever size it likes. */
function archiveOfZeros(size: number, declared: number): Buffer {
  const [name, packed] = [Buffer.from("xl/big.xml"), deflateRawSync(Buffer.alloc(size), { level: 1 })];
  const header = Buffer.alloc(30);
  header.write("504b0304140000000800", "hex");
  header.writeUInt32LE(packed.length, 18);
  header.writeUInt32LE(declared, 22);
  header.writeUInt16LE(name.length, 26);
  return Buffer.concat([header, name, packed]);
}

test.each<[string, () => Content]>([
  ["bytes", () => new Uint8Array(FILE_BYTE_LIMIT + 1)],
  ["lines", () => HEAD + "\n".repeat(1_100_000)],
  ["cells", () => HEAD + `${",".repeat(999)}\n`.repeat(6100)],
  ["columns", () => HEAD + ",".repeat(5000)],
  ["objects", () => "[".repeat(1_600_000)],
  ["bytes once unpacked", () => archiveOfZeros(1, 200_000_000)],
  ["bytes once unpacked", () => archiveOfZeros(151_000_000, 10)],
  ["columns", () => workbook({ Data: '<row r="1000000"><c r="XFD1000000"><v>1</v></c></row>' })],
  ["cells", () => workbook({ Data: '<row><c r="GAA1"><v>1</v></c></row>'.repeat(1300) })],
])("too many %s are refused", async (what, content) => {
  const { code, message } = await refusal(content());
  expect(code).toBe("too_large");
  expect(message).toContain(` ${what}, which is the limit`);
});

describe("an answer does what its question promised", () => {
  test.each(["", "-", "N/A", "?", '""""', "〃"])("fill=down takes the person %j for a blank", async (blank) => {
    const file = `${HEAD}Ann,2018,1\n${blank},2019,2`;
    expect((await refusal(file)).message).toContain("`fill=down`");
    expect(await rowsIn(file, { fill: "down" })).toEqual(["Ann 2018 1", "Ann 2019 2"]);
  });

  test.each(["", "-", "N/A"])("fill=down takes the period %j for a blank", async (blank) => {
    expect(await rowsIn(`${HEAD}Ann,2018,1\nBob,${blank},2`, { fill: "down" })).toEqual(["Ann 2018 1", "Bob 2018 2"]);
  });

  const withPhd = [
    ["Name", "Year", "Papers", "PhD"],
    ["Bob", 2019, 1, -1],
    ["Bob", 2020, 1, 1],
  ];

  test.each<[string, Content]>([
    ["a long table", "person,period,output,phd\nAnn,2019,1,-1\nAnn,2020,1,1"],
    ["a wide table", "Name,2019,2020\nAnn,1,x\nBob,1,2"],
    ["one sheet of two", workbook({ North: [...sheet(1), ["Ann", 2020, 1]], South: withPhd })],
    ["a colleague's email", "Name,Year,Output,E-mail\nAnn,2019,1,bob@x.org"],
  ])("every way out of a fault in %s works", async (_, content) => {
    const { team } = await load("person,period,output,email\nAnn,2018,1,\nBob,2018,1,bob@x.org");
    const named = { ...team, settings: { ...team.settings, output: "papers" } };
    const offers = [...(await refusal(content, {}, named)).message.matchAll(/`(\w+)=([^`]+)`/g)];
    expect(offers.length).toBeGreaterThan(0);
    for (const [offer, key, value] of offers) {
      expect((await load(content, { [key]: value }, named)).added, offer).toBeGreaterThan(0);
    }
  });

  test("skip= says which sheets lose a row", async () => {
    const { warnings } = await load(workbook({ North: [...sheet(1), ["Ann", 2020, 1]], South: withPhd }), {
      skip: "2",
    });
    expect(warnings).toEqual(["North", "South"].map((name) => `Sheet "${name}": Left out row 2, as asked.`));
  });

  test("a sheet that is named twice is read once", async () => {
    const book = workbook({ North: sheet(1), South: sheet(9) });
    expect(await rowsIn(book, { sheet: "North,north", duplicates: "sum" })).toEqual(["Ann 2019 1"]);
  });
});

import { strToU8, zipSync } from "fflate";
import iconv from "iconv-lite";
import { describe, expect, test } from "vitest";
import { type Content, load, rowsIn, workbook } from "./reading.js";

const RELATIONS = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
const HEADER = ["person", "period", "output", "phd"];
const DATA = [
  ["José Díaz", 2018, 3, 1],
  ["Bob", 2018, 0, 2],
  ["José Díaz", 2019, 4.5, 2],
  ["Bob", 2019, 1200, 0],
];
const TABLE = [HEADER, ...DATA];
const ROWS = ["Bob 2018 0 phd=2", "Bob 2019 1200 phd=0", "José Díaz 2018 3 phd=1", "José Díaz 2019 4.5 phd=2"];
const OUTPUTS = ROWS.map((row) => row.replace(/ phd.*/, ""));

const join = (separator: string, rows: unknown[][] = TABLE) => rows.map((row) => row.join(separator)).join("\n");
const titled = (...titles: string[]) => join(",", [titles, ...DATA]);
const CSV = join(",");
const objects = DATA.map((row) => Object.fromEntries(HEADER.map((title, at) => [title, row[at]])));
const widePapers = [
  ["Name", 2018, 2019],
  ["José Díaz", 3, 4.5],
  ["Bob", 0, 1200],
];
const widePhd = [
  ["Name", 2018, 2019],
  ["José Díaz", 1, 2],
  ["Bob", 2, 0],
];

describe("gives the same history as a clean file", () => {
  test.each<[string, Content]>([
    ["clean", CSV],
    ["a UTF-8 mark", `\ufeff${CSV}`],
    ["UTF-16 LE with tabs", iconv.encode(join("\t"), "utf-16le", { addBOM: true })],
    ["UTF-16 BE", iconv.encode(CSV, "utf-16be", { addBOM: true })],
    ["UTF-16 without a mark", iconv.encode(CSV, "utf-16le")],
    ["Windows-1252", iconv.encode(CSV, "windows-1252")],
    ["Windows line ends", CSV.replaceAll("\n", "\r\n")],
    ["old Mac line ends", CSV.replaceAll("\n", "\r")],
    ["mixed line ends, with quotes", CSV.replace("\n", "\r\n").replace("\nBob", '\r"Bob"')],
    ["sep=;", `sep=;\n${join(";")}`],
    ["semicolons and decimal commas", join(";").replace("4.5", "4,5").replace("1200", "1.200")],
    ["thousands commas", CSV.replace("1200", '"1,200"')],
    ["thousands spaces", CSV.replace("1200", "1\u202f200")],
    ["currency signs", CSV.replace("1200", '"$1,200.00"').replace("4.5", "$4.50")],
    ["quotes and spaces everywhere", `"${join('" , "').replaceAll("\n", '" \n"')}"`],
    ["tabs, quotes and an empty first column", `\t${join("\t").replaceAll("\n", "\n\t").replace("Bob", '"Bob"')}`],
    [
      "a title and blank rows",
      `Lab report, spring\nExported,2020-01-01\n\n${CSV.replace("\nBob", "\n,,,\n \nBob")}\n\n`,
    ],
    ["a row of units", CSV.replace("\n", "\n(name),(year),(count),(count)\n")],
    [
      "an index column",
      join(
        ",",
        TABLE.map((row, at) => [at === 0 ? "" : at, ...row]),
      ),
    ],
    [
      "an id column",
      join(
        ",",
        TABLE.map((row, at) => [at === 0 ? "Employee ID" : 70 + (at % 2), ...row]),
      ),
    ],
    ["a totals row", `${CSV}\nTotal,,1207.5,5`],
    ["an unlabelled totals row", `${CSV}\n,,1207.5,5`],
    ["subtotals", `${CSV}\nTotal,2018,3,3\nBob Total,,1200,2`],
    ["a footnote", `${CSV}\nSource: the faculty office,,,`],
    [
      "a notes column",
      join(
        ",",
        TABLE.map((row, at) => [...row, ["Notes", '"late, again\nand again"', "7", "", ""][at]]),
      ),
    ],
    ["a repeated header", CSV.replace("\nBob,2019", `\n${HEADER}\nBob,2019`)],
    ["a repeated row", `${CSV}\nBob,2019,1200,0`],
    ["capitals", titled("PERSON ", " Period", "OUTPUT", "PhD")],
    ["Name, Year, Publications", titled("Name", "Year", "Publications", "PhD")],
    ["Employee, Date, Sales", titled("Employee", "Date", "Sales (k€)", "PhD (FTE)")],
    ["titles that say little", titled("Firm", "Campaign", "Widgets", "PhD")],
    [
      "columns in reverse",
      join(
        ",",
        TABLE.map((row) => row.toReversed()),
      ),
    ],
    [
      "first and last names",
      CSV.replace("person", "First name,Last name").replaceAll("José ", "José,").replaceAll("Bob", "Bob,"),
    ],
    ["one person in other case, spacing and Unicode form", CSV.replace("José Díaz", " JOSE\u0301\u00a0 DI\u0301AZ")],
    ["2018/19", CSV.replaceAll("2018", "2018/19").replaceAll(",2019", ",2019/20")],
    ["FY2019", CSV.replaceAll(",201", ",FY201")],
    ["2019.0", CSV.replace(/(201\d)/g, "$1.0")],
    ["dates that stand for years", CSV.replace(/(201\d)/g, "31/12/$1")],
    [
      "a Markdown table",
      `| ${join(" | ", TABLE.toSpliced(1, 0, [":--", "---", "--:", "-"])).replaceAll("\n", " |\n| ")} |`,
    ],
    ["aligned spaces", TABLE.map((row) => row.map((cell) => String(cell).padEnd(11)).join("")).join("\n")],
    ["a code fence", `\`\`\`csv\n${CSV}\n\`\`\``],
    ["a code fence as Slack sends it", `\`\`\`${CSV}\`\`\``],
    ["JSON objects", JSON.stringify(objects)],
    ["JSON arrays", JSON.stringify(TABLE)],
    ["JSON lines", objects.map((row) => JSON.stringify(row)).join("\n")],
    [
      "JSON columns",
      JSON.stringify(Object.fromEntries(HEADER.map((title, at) => [title, DATA.map((row) => row[at])]))),
    ],
    [
      "the answer of `history`",
      JSON.stringify({ ok: true, data: { rows: objects.map(({ phd, ...row }) => ({ ...row, resources: { phd } })) } }),
    ],
    [
      "wide, with the measure in each title",
      "Name,Papers 2018,Papers 2019,PhD 2018,PhD 2019\nJosé Díaz,3,4.5,1,2\nBob,0,1200,2,0",
    ],
    ["wide, under merged cells", ",Papers,,PhD,\nName,2018,2019,2018,2019\nJosé Díaz,3,4.5,1,2\nBob,0,1200,2,0"],
    [
      "wide, with years above measures",
      ",2018,,2019,\nName,Papers,PhD,Papers,PhD\nJosé Díaz,3,1,4.5,2\nBob,0,2,1200,0",
    ],
    [
      "wide, with a row for each measure",
      "Name,Metric,2018,2019\nJosé Díaz,Papers,3,4.5\nJosé Díaz,PhD,1,2\nBob,Papers,0,1200\nBob,PhD,2,0",
    ],
    ["XLSX", workbook({ Data: [["Report"], [], ...TABLE] })],
    [
      "XLSX among other sheets",
      workbook({
        Notes: [["Read me"], ["Version", 2]],
        Empty: [],
        Data: TABLE,
        Staff: [
          ["Name", "Room"],
          ["Bob", 12],
        ],
      }),
    ],
    ["XLSX split over sheets", workbook({ Early: TABLE.slice(0, 3), Late: [HEADER, ...DATA.slice(2)] })],
    [
      "XLSX with a sheet a year",
      workbook(
        Object.fromEntries(
          [2018, 2019].map((year) => [
            year,
            TABLE.filter((row) => row === HEADER || row[1] === year).map((row) => row.toSpliced(1, 1)),
          ]),
        ),
      ),
    ],
    ["XLSX with a sheet a measure", workbook({ Papers: widePapers, PhD: widePhd })],
  ])("%s", async (_, content) => {
    expect(await rowsIn(content)).toEqual(ROWS);
  });

  test.each<[string, Content]>([
    ["a column for each period", join(",", widePapers)],
    [
      "with a blank corner, totals and blanks",
      ",2017,2018,2019,Total\nJosé Díaz,-,3,4.5,7.5\nBob,,0,1200,1200\nTotal,0,3,1204.5,1207.5",
    ],
    ["with Year in the corner", "Year,2018,2019\nJosé Díaz,3,4.5\nBob,0,1200"],
    ["a column for each person", "Year,José Díaz,Bob,Total\n2018,3,0,3\n2019,4.5,1200,1204.5\nTotal,7.5,1200,1207.5"],
    ["JSON by person", JSON.stringify({ "José Díaz": { 2018: 3, 2019: 4.5 }, Bob: { 2018: 0, 2019: 1200 } })],
  ])("wide: %s", async (_, content) => {
    expect(await rowsIn(content)).toEqual(OUTPUTS);
  });

  test.each([
    ["single spaces", "person period output\nAnn 2018 3\nBob 2018 4"],
    ["row labels without a title", "  person  period  output\n0    Ann    2018       3\n1    Bob    2018       4"],
    [
      "a drawn box",
      "+------+------+--------+\n| name | year | output |\n+------+------+--------+\n| Ann | 2018 | 3 |\n| Bob | 2018 | 4 |",
    ],
  ])("pasted with %s", async (_, content) => {
    expect(await rowsIn(content)).toEqual(["Ann 2018 3", "Bob 2018 4"]);
  });
});

test.each([
  ["windows-1252", "Zoë O’Brien"],
  ["windows-1250", "Michał Łukasz"],
  ["windows-1251", "Иван Петров"],
  ["windows-1253", "Μαρία Παπά"],
  ["shift_jis", "山田さくら"],
  ["euc-kr", "김민수"],
  ["macintosh", "José Müller"],
])("reads %s, and shows what it made of a name", async (encoding, name) => {
  const { newPeople, warnings } = await load(iconv.encode(`person,period,output\n${name},2019,1`, encoding));
  expect(newPeople).toEqual([name]);
  expect(warnings.join()).toContain(`row 2 has "${name}"`);
});

test.each(["N/A", "n/a", "NA", "-", "–", "?", "", "#DIV/0!", "NaN", "null"])(
  "%j is unknown, never zero",
  async (cell) => {
    expect(await rowsIn(`${HEADER}\nAnn,2018,${cell},1\nAnn,2019,2,${cell}`)).toEqual([
      "Ann 2018 ? phd=1",
      "Ann 2019 2",
    ]);
  },
);

test.each([
  ["1.234,5", 1234.5],
  ["1,234.5", 1234.5],
  ["1'234.5", 1234.5],
  ["1 234,5 €", 1234.5],
  ["€1.234", 1234],
  ["$1,234", 1234],
  ["12,34,567", 1234567],
  ["0,125", 0.125],
  ["(3.5)", -3.5],
  ["3.5-", -3.5],
  ["−3", -3],
  ["-$3", -3],
  ["50,-", 50],
  ["1.5e3", 1500],
  ["50k", 50000],
  ["7%", 0.07],
  ["１２", 12],
])("the figure %s is %d", async (cell, figure) => {
  expect(await rowsIn(`person;period;output\nAnn;2019;${cell}`)).toEqual([`Ann 2019 ${figure}`]);
});

test.each([
  [
    ["Q1 2019", "Q2 2019"],
    ["2019-Q1", "2019-Q2"],
  ],
  [
    ["Jan 2019", "Feb-19", "März 2019"],
    ["2019-01", "2019-02", "2019-03"],
  ],
  [
    ["2010/11", "2011/12", "2012/13"],
    ["2010", "2011", "2012"],
  ],
  [
    ["2011-11", "2011-12"],
    ["2011-11", "2011-12"],
  ],
  [
    ["2019-01-01", "2019-02-01", "2019-04-01"],
    ["2019-01", "2019-02", "2019-04"],
  ],
  [
    ["1/31/2019", "2/28/2019"],
    ["2019-01", "2019-02"],
  ],
  [
    ["2019-05-31", "2019-06-28", "2019-07-31"],
    ["2019-05", "2019-06", "2019-07"],
  ],
  [
    ["2019-03-31", "2019-06-30"],
    ["2019-Q1", "2019-Q2"],
  ],
  [
    ["2018-12-31", "2019-01-07", "2019-01-21"],
    ["2019-W01", "2019-W02", "2019-W04"],
  ],
  [
    ["03/04/2019", "25/04/2019"],
    ["2019-04-03", "2019-04-25"],
  ],
  [
    ["03/04/2019", "03/25/2019"],
    ["2019-03-04", "2019-03-25"],
  ],
  [
    ["2019-03-01 00:00:00", "2019-03-02 00:00:00"],
    ["2019-03-01", "2019-03-02"],
  ],
  [
    ["43466", "43497"],
    ["2019-01", "2019-02"],
  ],
])("the periods %j are %j", async (cells, periods) => {
  const { team } = await load(`Name,Date,Sales\n${cells.map((cell) => `Ann,${cell},1`).join("\n")}`);
  expect(team.rows.map(({ period }) => period)).toEqual(periods);
});

test("more than a year of 01/02/2019 and its like is months", async () => {
  const lines = Array.from({ length: 14 }, (_, at) => `Ann,01/${(at % 12) + 1}/${2019 + Math.floor(at / 12)},${at}`);
  expect((await rowsIn(`Name,Month,Sales\n${lines.join("\n")}`)).at(-1)).toBe("Ann 2020-02 13");
});

test.each([
  ["Month", "3", "2019-03"],
  ["Month", "March", "2019-03"],
  ["Quarter", "2", "2019-Q2"],
  ["Quarter", "Q2", "2019-Q2"],
  ["Week", "7", "2019-W07"],
])("a year beside a %s of %s", async (title, cell, period) => {
  expect(await rowsIn(`Name,Year,${title},Sales\nAnn,2019,${cell},5`)).toEqual([`Ann ${period} 5`]);
});

test.each([
  ["Name,Year,Jan,Feb,Total\nAnn,2019,1,2,3", {}, ["Ann 2019-01 1", "Ann 2019-02 2"]],
  ["Name,Q1,Q2\nAnn,1,2", { period: "2019" }, ["Ann 2019-Q1 1", "Ann 2019-Q2 2"]],
  ["Year,Jan,May\n2019,1,2", {}, ["Jan 2019 1", "May 2019 2"]],
  ["Name,Month,Sales\nAnn,01/02/2019,1", {}, ["Ann 2019-02 1"]],
  ["Name,Week,Sales\nAnn,2019-01-07,1", {}, ["Ann 2019-W02 1"]],
])("titles help to read periods, case %#", async (file, answers, rows) => {
  expect(await rowsIn(file, answers)).toEqual(rows);
});

test("a workbook with shared and rich text, formulas, its own formats, the 1904 calendar and a hidden sheet", async () => {
  const row = (name: number, serial: number, last: string) =>
    `<x:row><x:c t="s"><x:v>${name}</x:v></x:c><x:c s="1"><x:v>${serial}</x:v></x:c>${last}</x:row>`;
  const header = [0, 1, 2].map((at) => `<x:c t="s"><x:v>${at}</x:v></x:c>`).join("");
  const link = (id: string, type: string) =>
    `<Relationship Id="${id}" Type="${RELATIONS}/${type}" Target="/xl/${id}.xml"/>`;
  const parts = {
    "workbook.xml":
      '<workbook><workbookPr date1904="1"/><sheets><sheet name="A" r:id="a"/><sheet name="Old" state="hidden" r:id="b"/></sheets></workbook>',
    "_rels/workbook.xml.rels": `<Relationships>${link("a", "worksheet")}${link("b", "worksheet")}${link("text", "sharedStrings")}${link("styles", "styles")}</Relationships>`,
    "b.xml": `<worksheet><sheetData><x:row>${header}</x:row>${row(3, 42004, "<x:c><x:v>9</x:v></x:c>")}</sheetData></worksheet>`,
    "text.xml":
      "<sst><si><t>Name</t></si><si><t>Date</t></si><si><t>Sales</t></si><si><r><t>Ann </t></r><r><t>&amp; Co</t></r><rPh><t>アン</t></rPh></si></sst>",
    "styles.xml": `<styleSheet><numFmts><numFmt numFmtId="164" formatCode="mmm\\-yy"/><numFmt numFmtId="165" formatCode='[Red]0 "days"'/></numFmts>
      <cellStyleXfs><xf numFmtId="14"/></cellStyleXfs><cellXfs><xf/><xf numFmtId="164"/><xf numFmtId="165"/></cellXfs></styleSheet>`,
    "a.xml": `<worksheet><sheetData><x:row>${header}</x:row>${row(3, 42004, '<x:c s="2"><x:f>1+1</x:f><x:v>2</x:v></x:c>')}${row(3, 42035, '<x:c t="e"><x:v>#N/A</x:v></x:c>')}</sheetData></worksheet>`,
  };
  const file = zipSync(Object.fromEntries(Object.entries(parts).map(([name, xml]) => [`xl/${name}`, strToU8(xml)])));
  expect(await rowsIn(file)).toEqual(["Ann & Co 2019-01 2", "Ann & Co 2019-02 ?"]);
  expect((await load(file)).warnings.join()).toContain('hidden: "Old"');
});

test("Excel dates, in a column and as titles", async () => {
  const [january, february] = [{ serial: 43466 }, { serial: 43497 }];
  const long = workbook({
    Data: [
      ["Name", "Month", "Sales"],
      ["Ann", january, 1.234],
      ["Ann", february, 0.1 + 0.2],
    ],
  });
  const wide = workbook({
    Data: [
      ["Name", january, february],
      ["Ann", 1.234, 0.3],
    ],
  });
  for (const file of [long, wide]) expect(await rowsIn(file)).toEqual(["Ann 2019-01 1.234", "Ann 2019-02 0.3"]);
});

test("figures that look like years stay figures", async () => {
  expect(await rowsIn("Firm,Campaign,Widgets\nAcme,2019,12\nBolt,2019,2010\nCog,2019,7")).toContain("Bolt 2019 2010");
  expect(await rowsIn("Name,2018,2019\nAnn,2001,1999")).toEqual(["Ann 2018 2001", "Ann 2019 1999"]);
});

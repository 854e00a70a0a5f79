import { strToU8, unzipSync, zipSync } from "fflate";
import iconv from "iconv-lite";
import { describe, expect, test } from "vitest";
import { load, refusal, rowsIn, workbook } from "./reading.js";

test("numbers that measure nothing, and yes-or-no columns, are no resources", async () => {
  const lines = [1, 2, 3, 4].map((row) => `${row},Ada,${2019 + row},${row * 2},0213${row},212555010${row},9.5,Yes`);
  expect(await rowsIn(["Lfd,Name,Year,Sales,Area,Line,Unit price,Remote", ...lines].join("\n"))).toEqual(
    [1, 2, 3, 4].map((row) => `Ada ${2019 + row} ${row * 2}`),
  );
});

test("outside the template, a column of numbers is a resource only if it plainly is one, or is chosen", async () => {
  const file = "Name,Year,Papers,Grant income,Moyens,PhD students,Travel budget\nAda,2024,3,900,7,2,50";
  const { team, warnings } = await load(file);
  expect(team.resources.map(({ name }) => name)).toEqual(["phd students", "travel budget"]);
  expect(warnings.join()).toContain('Left out "Grant income" and "Moyens"');
  expect(await rowsIn(file, { resources: "Moyens" })).toEqual(["Ada 2024 3 moyens=7"]);
  expect(await rowsIn("person,period,output,moyens\nAda,2024,3,7")).toEqual(["Ada 2024 3 moyens=7"]);
});

test("staff numbers stand for the people before a column of projects does", async () => {
  expect(await rowsIn("Employee ID,Project,Year,Sales\nE1,Alpha,2024,3")).toEqual(["E1 2024 3"]);
});

describe("periods", () => {
  test.each([
    ["Name,Sprint,Points\nAda,9,5\nAda,10,8", {}, ["Ada Sprint 10 8", "Ada Sprint 9 5"]],
    ["Name,Sprint 1,Sprint 2\nAda,5,8", {}, ["Ada Sprint 1 5", "Ada Sprint 2 8"]],
    ["Name,Term,Papers\nAda,Spring 2024,1\nAda,Fall 2024,2", {}, ["Ada 2024 3"]],
    ["Rep,Month,Sales\nAda,January,5\nAda,Feb,6", { year: "2024" }, ["Ada 2024-01 5", "Ada 2024-02 6"]],
    [
      "stage,Won,,\n\nRow Labels,Qtr2,Qtr1,Grand Total\nAda,5,6,11\nGrand Total,5,6,11",
      { year: "2024" },
      ["Ada 2024-Q1 6", "Ada 2024-Q2 5"],
    ],
    ["stage,Won,\n\nsales_agent,Qtr4,Grand Total\nAda,5,5", { year: "2024" }, ["Ada 2024-Q4 5"]],
  ])("%j", async (file, answers, rows) => expect(await rowsIn(file, answers)).toEqual(rows));

  test("months without a year get a question", async () => {
    expect((await refusal("Rep,Month,Sales\nAda,January,5")).message).toContain("year=");
  });

  test("in a longer period, what is held is averaged and what is spent is summed", async () => {
    const months = Array.from({ length: 12 }, (_, at) => `Ada,2024-${String(at + 1).padStart(2, "0")},1,2,100`);
    const file = ["person,period,output,phd,funding", ...months].join("\n");
    for (const answers of [{}, { duplicates: "sum" }])
      expect(await rowsIn(file, { every: "year", ...answers })).toEqual(["Ada 2024 12 funding=1200 phd=2"]);
    expect(await rowsIn(file, { every: "year", held: "funding" })).toEqual(["Ada 2024 12 funding=100 phd=2"]);
  });
});

describe("names", () => {
  test("two people with one surname stay two, even under a misspelt title", async () => {
    expect(await rowsIn("Fist name,Last name,2024\nAda,Roe,1\nBen,Roe,2")).toEqual([
      "Ada Roe 2024 1",
      "Ben Roe 2024 2",
    ]);
  });

  test("rows of the highest and lowest figures are left out, but not a colleague called Max", async () => {
    expect(await rowsIn("Name,2024\nAda,1\nBen,5\nMax,5\nMin,1")).toEqual(["Ada 2024 1", "Ben 2024 5"]);
    expect(await rowsIn("Name,2024\nAda,1\nMax,3\nBen,5")).toContain("Max 2024 3");
  });

  test.each([
    ["gbk", "姓名,年份,销售额", ["张伟", "王芳"]],
    ["shift_jis", "氏名,年度,売上", ["佐藤花子", "田中太郎"]],
  ])("in %s are recognised", async (encoding, header, names) => {
    const file = iconv.encode([header, ...names.map((name) => `${name},2024,3`)].join("\r\n"), encoding);
    expect((await load(file)).newPeople).toEqual(names);
  });
});

describe("workbooks", () => {
  const text = (value) => `<c t="inlineStr"><is><t>${value}</t></is></c>`;

  test("a cell with both a value and a text leaks nothing into the next", async () => {
    const both = (value) => `<c><v>${value}</v><is><t>${value}</t></is></c>`;
    const rows = [["Year", "Name", "Papers"].map(text), [both(2024), text("Ada"), both(3)]];
    const Data = rows.map((cells) => `<row>${cells.join("")}</row>`).join("");
    expect(await rowsIn(workbook({ Data }))).toEqual(["Ada 2024 3"]);
  });

  test("the parts may lie in any folder", async () => {
    const parts = unzipSync(
      workbook({
        Data: [
          ["Name", "Year", "Papers"],
          ["Ada", 2024, 3],
        ],
      }),
    );
    const link = '<Relationships><Relationship Type="x/officeDocument" Target="book/workbook.xml"/></Relationships>';
    const moved = Object.entries(parts).map(([name, bytes]) => [name.replace("xl/", "book/"), bytes]);
    expect(await rowsIn(zipSync({ ...Object.fromEntries(moved), "_rels/.rels": strToU8(link) }))).toEqual([
      "Ada 2024 3",
    ]);
  });
});

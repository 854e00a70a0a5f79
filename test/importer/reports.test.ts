import { describe, expect, test } from "vitest";
import { load, refusal, rowsIn, workbook } from "./reading.js";

const lines = (text) => text.replaceAll(" / ", "\n");
const YEAR = { year: "2024" };
const rowsFor = (first, second) => [`Ada ${first} 4`, `Ada ${second} 6`, `Ben ${first} 3`, `Ben ${second} 1`];

describe("a pivot table or a report gives its own figures, and none of its totals", () => {
  test.each([
    "Count of id,Quarter,, / Owner,1,2,Grand Total / Ada,4,6,10 / Ben,3,1,4 / (blank),2,,2",
    "Row Labels,Sum of Sales / Ada,10 / Qtr1,4 / Qtr2,6 / Ben,4 / Qtr1,3 / Qtr2,1 / Grand Total,14",
    "Row Labels,Sum of Sales / Qtr1,7 / Ada,4 / Ben,3 / Qtr2,7 / Ada,6 / Ben,1",
    "Rep,Quarter,Sales / Ada,Q1,4 / ,Q2,6 / Ada Total,,10 / Ben,Q1,3 / ,Q2,1 / Ben Total,,4",
    "Manager,Agent,Qtr1,Qtr2 / Zed,Ada,4,6 / ,Ben,3,1 / Zed Total,,7,7",
    "Name,1st Qtr,2nd Qtr,YTD / Ada,4,6,10 / Ben,3,1,4 / Team,7,7,14 / Std Dev,0.5,2.5, / Count,2,2,",
    "Verkäufer;1. Quartal;2. Quartal;Gesamtergebnis / Ada;4;6;10 / Ben;3;1;4 / Gesamtergebnis;7;7;14",
    ",Q1,,Q2, / Rep,Target,Actual,Target,Actual / Ada,5,4,5,6 / Ben,5,3,5,1",
    "Rep,Q1 Sales,Q2 Sales / Ada,4,6 / Ben,3,1",
  ])("%s", async (file) => expect(await rowsIn(lines(file), YEAR)).toEqual(rowsFor("2024-Q1", "2024-Q2")));

  test.each([
    "Sum of Amount,Column Labels,,, / ,Qtr1,,Qtr1 Total,Grand Total / Row Labels,Jan,Feb,, / Ada,4,6,10,10 / Ben,3,1,4,4",
    "Rep,Jan,Feb,Q1 / Ada,4,6,10 / Ben,3,1,4",
    "Rep,Jan-24,Feb-24,Q1-24,FY24 / Ada,4,6,10,10 / Ben,3,1,4,4",
    "销售员,1月,2月,合计 / Ada,4,6,10 / Ben,3,1,4",
    "Agent,Month,Calls handled,CSAT % / Ada,Jan,4,90% / Ada,Feb,6,80% / Ben,Jan,3,70% / Ben,Feb,1,95%",
  ])("%s", async (file) => expect(await rowsIn(lines(file), YEAR)).toEqual(rowsFor("2024-01", "2024-02")));

  test.each([
    "Name,Year,Papers #,h-index / Ada,2023,4,9 / Ada,2024,6,9 / Ben,2023,3,5 / Ben,2024,1,6",
    "Name,X2023,X2024 / Ada,4,6 / Ben,3,1",
    "Name,papers2023,papers2024 / Ada,4,6 / Ben,3,1",
    "No,Name,Publications, / ,,2023,2024 / 1,Ada,4,6 / 2,Ben,3,1",
    "Year,Name,Papers / 2023,Ada,4 / ,Ben,3 / 2023 Total,,7 / 2024,Ada,6 / ,Ben,1 / 2024 Total,,7",
  ])("%s", async (file) => expect(await rowsIn(lines(file))).toEqual(rowsFor(2023, 2024)));

  test.each([
    "Owner,Sprint 1 (Jan 8-19),Sprint 2 (Jan 22-31) / Ada,4,6 / Ben,3,1",
    "Developer,Sprint,Committed,Completed / Ada,1,5,4 / Ben,1,5,3 / Ada,2,8,6 / Ben,2,3,1",
    "Sprint,Start,Member,Points / SP1,2024-01-08,Ada,4 / SP1,2024-01-08,Ben,3 / SP2,2024-01-22,Ada,6 / SP2,2024-01-22,Ben,1",
  ])("%s", async (file) => expect(await rowsIn(lines(file))).toEqual(rowsFor("Sprint 1", "Sprint 2")));
});

test("a year that is merged over two measures dates both", async () => {
  const Data = [
    ["Name", 2023, null, 2024],
    [null, "Papers", "PhD", "Papers", "PhD"],
    ["Ada", 4, 1, 6, 2],
  ];
  expect(await rowsIn(workbook({ Data }))).toEqual(["Ada 2023 4 phd=1", "Ada 2024 6 phd=2"]);
});

test("halves of a name may stand under a merged title, and each person on a sheet or a line of their own", async () => {
  const merged = lines("Name,,Year, / First,Last,2023,2024 / Ada,Roe,4,6");
  expect(await rowsIn(merged)).toEqual(["Ada Roe 2023 4", "Ada Roe 2024 6"]);
  const sheet = (first, second) => [
    ["Year", "Papers"],
    [2023, first],
    [2024, second],
  ];
  expect(await rowsIn(workbook({ Ada: sheet(4, 6), Ben: sheet(3, 1) }))).toEqual(rowsFor(2023, 2024));
  const headed = lines("Name,Year,Papers / Ada,, / ,2023,4 / ,2024,6 / Ben,, / ,2023,3 / ,2024,1");
  expect(await rowsIn(headed, { fill: "down" })).toEqual(rowsFor(2023, 2024));
});

test("a year before the months is no total of them", async () => {
  expect((await refusal(lines("Rep,2023,Jan-24,Feb-24 / Ada,50,4,6"))).message).toContain("one length of period");
});

describe("a list that names each person once", () => {
  const HEAD = "Opportunity Owner,Opportunity ID,Close Date,Amount";
  const deals = (name, id) => [name, "", ""].map((cell, at) => `${cell},${id}${at},2024-05-1${at + 3},5`);

  test("is grouped by person if each group has a subtotal", async () => {
    const file = [HEAD, ...deals("Ada", "A"), "Subtotal,,,15", ...deals("Ben", "B"), "Subtotal,,,15"].join("\n");
    expect(await rowsIn(file, { every: "month" })).toEqual(["Ada 2024-05 15", "Ben 2024-05 15"]);
  });

  test("may otherwise be mostly unassigned, so it gets a warning", async () => {
    const file = [HEAD, ...deals("Ada", "A"), ...deals("Ben", "B")].join("\n");
    expect((await load(file)).warnings.join()).toContain("fill=down");
    expect(await rowsIn(file, { every: "month", fill: "down" })).toEqual(["Ada 2024-05 15", "Ben 2024-05 15"]);
  });
});

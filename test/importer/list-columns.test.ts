import { describe, expect, test } from "vitest";
import { load, refusal, rowsIn } from "./reading.js";

const lines = (text) => text.replaceAll(" / ", "\n");
const read = async (file, answers = {}, team = undefined) =>
  (await rowsIn(lines(file), { every: "month", ...answers }, team)).filter((row) => !row.endsWith(" 0"));

describe("two rows of Ada's count in May", () => {
  test.each([
    [
      "tasks that were ticked off in any column of a board",
      "Task ID,Completed At,Section,Assignee / 1,2024-05-14,Doing,Ada / 2,2024-05-15,Done,Ada / 3,,Done,Ada",
    ],
    [
      "merged pull requests, for their author",
      "number,author,assignee,state,mergedAt / 1,Ada,Zed,MERGED,2024-05-14 / 2,Ada,,MERGED,2024-05-15 / 3,Ada,,CLOSED,",
    ],
    [
      "pull requests with only a date of closing",
      "number,author,state,closedAt / 1,Ada,MERGED,2024-05-14 / 2,Ada,MERGED,2024-05-15 / 3,Ada,CLOSED,2024-05-16",
    ],
    [
      "calls that were not missed",
      "Call ID,Agent,Date,Result / 1,Ada,2024-05-14,Accepted / 2,Ada,2024-05-15,Connected / 3,Ada,2024-05-16,Missed",
    ],
    [
      "calls at their times of day",
      "user,datetime,direction,seconds / Ada,2024-05-14 09:10,in,50 / Ada,2024-05-15 11:42,out,70 / ,2024-05-16 16:05,in,9",
    ],
    [
      "tickets, whose numbers are not added up",
      "Ticket #,RequestID,Closed,Tech,End User / 1041,77,2024-05-14,Ada,Zed / 1042,91,2024-05-15,Ada,Yan",
    ],
    [
      "resolved issues whose progress nobody kept up",
      "id,Status,Assignee,Updated,% Done / 1,Resolved,Ada,2024-05-14,0 / 2,Resolved,Ada,2024-05-15,0 / 3,New,Ada,2024-05-16,0",
    ],
    ["commits, whatever their total of lines", "sha,author,date,total / a1,Ada,2024-05-14,70 / b2,Ada,2024-05-15,9"],
    [
      "closed tickets, answered or not",
      "Ticket ID,Agent,Status,Closed,Answered / 1,Ada,Closed,2024-05-14,No / 2,Ada,Closed,2024-05-15,Yes / 3,Ada,Open,,Yes",
    ],
    [
      "rows with an id under any title",
      "Inspection ID,Inspector,Date,Score / 501,Ada,2024-05-14,70 / 502,Ada,2024-05-14,90",
    ],
    [
      "loans by a word in each title",
      "Borrower,Loan Officer,Application Date,Funded Date / Zed,Ada,2024-03-14,2024-05-14 / Yan,Ada,2024-03-20,2024-05-15",
    ],
  ])("%s", async (_, file) => expect(await read(file)).toEqual(["Ada 2024-05 2"]));

  test("by their start, with a warning if another date may be their end", async () => {
    const file = "Case ID,Analyst,Received,Sent back / 1,Ada,2024-05-14,2024-06-20 / 2,Ada,2024-05-15,";
    expect((await load(lines(file))).warnings.join()).toContain('period="Sent back"');
  });

  test("under two spellings, if `match=` joins them, and then in the next file too", async () => {
    const { team } = await load("Name,Month,Output\nAda Roe,2024-04,0");
    const file = "Key,Assignee,Resolved / K-1,Roe Ada,2024-05-14 / K-2,Ada Roe,2024-05-15";
    expect((await load(lines(file), {}, team)).warnings.join()).toContain('match="Roe Ada=Ada Roe"');
    const joined = await load(lines(file), { match: "Roe Ada=Ada Roe" }, team);
    expect(await read(file, {}, joined.team)).toEqual(["Ada Roe 2024-05 2"]);
  });

  test("the team's own names show which column is the person", async () => {
    const { team } = await load("Name,Month,Output\nAda,2024-04,0");
    const file = "Ticket ID,Resolved,Alku,Loppu / 1,2024-05-14,Zed,Ada / 2,2024-05-15,Yan,Ada";
    expect((await refusal(lines(file))).message).toContain("person=");
    expect(await read(file, {}, team)).toEqual(["Ada 2024-05 2"]);
  });
});

describe("amounts", () => {
  const sales = (...figures) =>
    `Date,Salesperson,Product,Kpl,Hinta,Summa / ${figures.map((cells, at) => `2024-05-14,Ada,P${at},${cells}`).join(" / ")}`;

  test("under a title in any language, a product of two other columns is the total", async () => {
    expect(await read(sales("2,5,10", "3,7,21", "1,4,4", "4,2.5,10"))).toEqual(["Ada 2024-05 45"]);
  });

  test("a first column that numbers the sales is not their amount, whatever its title", async () => {
    const rows = [1, 2, 3, 4].map((at) => `${5000 + at},2024-05-14,Ada,${at}`);
    expect(await read(["Sale,Date,Seller,Total CHF", ...rows].join(" / "))).toEqual(["Ada 2024-05 10"]);
  });

  test("where none is plainly the total, a question gives each reading's values and total", async () => {
    const { message } = await refusal(lines(sales("2,5,11", "3,7,20", "1,4,9", "4,2,10")), { every: "month" });
    expect(message).toMatch(/The number of rows gives 4 in all.*Summa \(11; 20\) gives 50 in all/);
  });

  test.each([
    ["Outcome", "Sale", "No sale", "Follow up"],
    ["Etapa do negócio", "Negócio fechado", "Negócio perdido", "Contrato enviado"],
    ["Disposition", "ANSWER", "NOANSWER", "BUSY"],
    ["Issue resolved", "Yes", "No", "No"],
    ["Status", "invoiced", "void", "draft"],
  ])("under %s, only %s counts", async (title, ...statuses) => {
    const rows = statuses.map((status, at) => `${at + 1},Ada,2024-05-14,${10 ** at},${status}`);
    expect(await read([`Order ID,Owner,Date,Amount,${title}`, ...rows].join(" / "))).toEqual(["Ada 2024-05 1"]);
  });
});

describe("time entries", () => {
  test.each([
    ["Issue,Author,Started,Time Spent,Project / A-1,Ada,2024-05-14,2h 30m,A / A-1,Ada,2024-05-15,30m,A", {}],
    ["Name,Date,First in,Hours worked / Ada,2024-05-14,09:00,2 / Ada,2024-05-14,13:00,1", {}],
    ["Person,Date,Project,Non-billable hours,Total hours / Ada,2024-05-14,a,1,2 / Ada,2024-05-14,b,0.5,1", {}],
    ["Datum;Medewerker;Project;Uren / 14-05-2024;Ada;a;2,5 / 14-05-2024;Ada;b;0,5", {}],
    [
      "Agent,Date,Login,Talk time / Ada,2024-05-14,9:00:00,2:00:00 / Ada,2024-05-14,14:00:00,1:00:00",
      { output: "none" },
    ],
  ])("%s gives three hours and no output", async (file, answers) => {
    expect(await read(file, answers)).toEqual([expect.stringMatching(/^Ada 2024-05 \? [a-z ]+=3$/)]);
  });

  test("one below zero corrects another, but a period cannot end below zero", async () => {
    const file = "User,Project,Date,Hours / Ada,a,2024-05-14,8 / Ada,b,2024-05-14,1 / Ada,a,2024-05-15,";
    expect(await read(`${file}-3`)).toEqual(["Ada 2024-05 ? hours=6"]);
    expect((await refusal(lines(`${file}-10`), { every: "month" })).message).toContain("add up to -1");
  });
});

import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { emptyTeam } from "../../src/team/team.js";
import { load, refusal, rowsIn, rowsOf } from "./reading.js";

const MONTHLY = { every: "month" };
const list = (...lines) => lines.join("\n");
const counted = async (file, answers = {}) =>
  (await rowsIn(file, { ...MONTHLY, ...answers })).filter((row) => !row.endsWith(" 0"));
const withStatuses = (title, ...statuses) =>
  list(`Ticket ID,Owner,Date,${title}`, ...statuses.map((status, at) => `${at + 1},P${at + 1},2024-05-14,${status}`));

describe("each kind of list", () => {
  test.each([
    [
      "tickets",
      list(
        "Summary,Issue key,Status,Resolution,Assignee,Creator,Created,Resolved,Sprint,Sprint,Custom field (Story Points)",
        "a,K-1,Done,Done,Ada,Zed,02/Apr/24 9:00 AM,14/May/24 1:24 PM,,,",
        "b,K-2,Done,Won't Do,Ada,Zed,02/Apr/24 9:00 AM,14/May/24 1:25 PM,,,",
        "c,K-3,To Do,,Ben,Zed,02/Apr/24 9:00 AM,,,,",
        "d,K-4,Done,Done,,Zed,02/Apr/24 9:00 AM,15/May/24 1:24 PM,,,",
      ),
      ["Ada 2024-05 1"],
    ],
    [
      "deals, one worth as much as a date",
      list(
        "Deal Name,Deal Owner,Amount,Deal Stage,Close Date,State",
        "a,Ada,41250,Closed Won,5/14/2024,New York",
        "b,Ada,900,Closed Lost,5/15/2024,Texas",
        "c,Ben,700,Closed Won,5/16/2024,Texas",
        "d,Ben,100,Negotiation,5/17/2024,Ohio",
      ),
      ["Ada 2024-05 41250", "Ben 2024-05 700"],
    ],
    [
      "equal orders with different numbers",
      list(
        "Order No,Date,Salesperson,Phone,Zip,Unit Price,Quantity,Total",
        "7001,2024-05-14,Ada,2125550100,10022,5,2,10",
        "7002,2024-05-14,Ada,2125550100,10022,5,2,10",
      ),
      ["Ada 2024-05 20"],
    ],
    [
      "deals by their owner's id",
      list("Id,Name,OwnerId,Amount,CloseDate", "61,Acme,U7,5,2024-05-14"),
      ["U7 2024-05 5"],
    ],
    [
      "orders with a manager before the seller",
      list("Order ID,Date,Sales Manager,Sales Rep,Revenue", "1,2024-05-14,Zed,Ada,5"),
      ["Ada 2024-05 5"],
    ],
    [
      "calls",
      list(
        "Sr No,Agent,Date,Answered (Y/N),Talk time,Rating",
        "1,Ada,2024-05-14,Y,0:02:10,4",
        "2,Ada,2024-05-14,Y,0:03:00,5",
        "3,Ben,2024-05-14,N,,",
      ),
      ["Ada 2024-05 2"],
    ],
    [
      "time entries that earn nothing",
      list(
        "Project,First Name,Last Name,Employee?,Start Date,Duration,Billable Amount,Date of creation",
        "a,Ada,Roe,Yes,2024-05-14,1:30:00,0.00,2024-06-03",
        "b,Ada,Roe,Yes,2024-05-14,2h 15m,0.00,2024-06-03",
      ),
      ["Ada Roe 2024-05 ? hours=3.75"],
    ],
    [
      "time entries with Excel's serial dates",
      list("User,Project,Start date,End date,Duration", "Ada,a,45426,45426,1:00:00", "Ada,b,45426,45426,2:00:00"),
      ["Ada 2024-05 ? hours=3"],
    ],
    [
      "time logged on open issues",
      list(
        "Issue Key,Hours,Work date,Username,Status",
        "K-1,2,2024-05-14,ada,In Progress",
        "K-2,3,2024-05-15,ada,Done",
      ),
      ["ada 2024-05 ? hours=5"],
    ],
    [
      "pull requests, of which only the merged count",
      list(
        "number,title,author,closed_at,merged_at",
        "1,a,Ada <ada@example.org>,2024-05-14,2024-05-14",
        "2,b,Ada <ada@example.org>,2024-05-15,",
        "3,c,helper[bot],2024-05-15,2024-05-15",
      ),
      ["Ada 2024-05 1"],
    ],
    [
      "issues from an API, with several assignees",
      JSON.stringify([
        { number: 1, assignees: [{ login: "ada" }, { login: "ben" }], closedAt: "2024-05-14T10:00:00Z" },
        { number: 2, assignees: [], closedAt: "2024-05-15T10:00:00Z" },
      ]),
      ["ada 2024-05 1", "ben 2024-05 1"],
    ],
    [
      "issues from an API, wrapped in fields",
      JSON.stringify({
        issues: [{ key: "K-1", fields: { assignee: { displayName: "Ada" }, resolutiondate: "2024-05-14" } }],
      }),
      ["Ada 2024-05 1"],
    ],
    [
      "sales with a date each, and no id",
      list(
        "Rep,Product,Date,Amount,Boxes",
        "Ada,tea,2024-05-03,5,1",
        "Ben,tea,2024-05-09,7,2",
        "Ada,jam,2024-05-21,4,1",
      ),
      ["Ada 2024-05 9", "Ben 2024-05 7"],
    ],
  ])("%s", async (_, file, rows) => expect(await counted(file)).toEqual(rows));

  test.each([
    "Tue May 14 10:00:00 2024 +0100",
    "Tue May 14 2024 10:00:00 GMT+0000 (Coordinated Universal Time)",
    "14/мая/24 11:24 AM",
    "14/五月/24 11:24 上午",
    "14/mai/24 11:24",
    "1715680000",
  ])("the time %s", async (time) => {
    expect(await rowsIn(list("Ticket ID,Assignee,Resolved", `1,Ada,${time}`))).toEqual(["Ada 2024-05-14 1"]);
  });
});

describe("which rows count", () => {
  test.each([
    ["Status", ["Solved", "Pending", "Deleted"], ["P1"]],
    ["Status", ["Sold", "Lost", "Pending"], ["P1"]],
    ["Status", ["Handed over", "Cancelled"], ["P1"]],
    ["State", ["New York", "Texas"], ["P1", "P2"]],
    ["State", ["Closed", "Active", "Removed"], ["P1"]],
    ["dealstage", ["closedwon", "closedlost", "appointmentscheduled"], ["P1"]],
    ["Type", ["Incoming", "Missed"], ["P1"]],
    [
      "Status,Resolution",
      ["Closed,Replaced the disk that failed", "Closed,", "Closed,Duplicate", "Open,"],
      ["P1", "P2"],
    ],
    ["Vaihe", ["Closed Won", "Closed Lost", "Tarjous"], ["P1"]],
  ])("%s of %j", async (title, statuses, people) => {
    expect(await counted(withStatuses(title, ...statuses))).toEqual(people.map((name) => `${name} 2024-05 1`));
  });

  test("a list with nothing finished is refused, and words of the team's own get a question or a warning", async () => {
    expect((await refusal(withStatuses("Stage", "Qualify", "Negotiate"))).message).toContain("No row is won");
    expect((await refusal(withStatuses("Status", "To Do", "Live"))).message).toContain('where="Status=Live"');
    expect((await load(withStatuses("Status", "Green", "Amber"))).warnings.join()).toContain("all count");
  });

  test("where= takes several values, repeats and negations", async () => {
    const file = withStatuses("Status,Queue", "Done,A", "Open,A", "Parked,A", "Done,B");
    expect(await counted(file, { where: "Status=Done,Open\nQueue!=B" })).toEqual(["P1 2024-05 1", "P2 2024-05 1"]);
    expect(await counted(file, { where: "all" })).toHaveLength(4);
  });

  test("open and unassigned rows are passed over with a count", async () => {
    const { reading } = await load(
      list("Ticket ID,Assignee,Resolved", "1,Ada,2024-05-14", "2,Ada,", "3,Ada,", "4,Unassigned,2024-05-14"),
    );
    expect(reading.join()).toMatch(/open or have no date: 2\..*assigned to nobody: 1\./);
  });

  test("a row that is there twice counts once, and an id with two different rows is named", async () => {
    const file = list(
      "Ticket ID,Assignee,Resolved,Note",
      "1,Ada,2024-05-14,",
      "2,Ada,2024-05-14,",
      "3,Ada,2024-05-14,",
    );
    expect(await counted(`${file}\n1,Ada,2024-05-14,`)).toEqual(["Ada 2024-05 3"]);
    expect((await load(`${file}\n1,Ada,2024-05-14,x`)).warnings.join()).toContain("comes up again in row 5");
  });
});

describe("what cannot be told is asked", () => {
  test.each([
    ["deal numbers", list("Name,Type,Close Date,Stage,Amount", "101,New,2024-05-14,Won,5"), "person="],
    ["other ids", list("DealID,ActivityID,CloseDate,Amount", "D1,A1,2024-05-14,5"), "person="],
    ["customers", list("Invoice No,Date,Customer,Amount", "1,2024-05-14,Acme,5"), "person="],
    ["two dates", list("Ticket ID,Owner,Alku,Loppu", "1,Ada,2024-05-14,2024-06-14"), "period=Loppu"],
    [
      "two currencies",
      list("Deal ID,Owner,Date,Amount,Currency", "1,Ada,2024-05-14,5,USD", "2,Ada,2024-05-15,900,JPY"),
      "Currency=USD",
    ],
  ])("%s", async (_, file, words) => expect((await refusal(file)).message).toContain(words));

  test("tickets do not replace papers unasked", async () => {
    const { team } = await load("Name,Year,Papers\nAda,2024,3");
    const file = list("Key,Assignee,Resolved", "K-1,Ada,2024-05-14");
    expect((await refusal(file, {}, team)).message).toContain("output is papers");
  });

  test("a rating is not summed, and no figure becomes a resource unless it is chosen", async () => {
    const file = list("Agent,Date,Topic,Rating", "Ada,2024-05-14,a,4", "Ada,2024-05-14,b,5");
    expect(await counted(file)).toEqual(["Ada 2024-05 2"]);
    expect(await counted(file, { resources: "Rating" })).toEqual(["Ada 2024-05 2 rating=9"]);
  });
});

describe("periods", () => {
  const dayOf = (day) => new Date(Date.UTC(2024, 0, 1 + day)).toISOString().slice(0, 10);
  const tickets = (events) =>
    list("Ticket ID,Assignee,Resolved", ...events.map(({ id, name, day }) => `${id},${name},${dayOf(day)}`));
  const daily = (name, from, to, step = 1) =>
    Array.from({ length: Math.ceil((to - from) / step) }, (_, at) => from + at * step).map((day) => ({
      id: `${name}${day}`,
      name,
      day,
    }));

  test.each([
    [10, 1, /^2024-01-\d\d$/],
    [60, 1, /^2024-W\d\d$/],
    [300, 1, /^2024-\d\d$/],
    [700, 50, /-Q\d$/],
  ])("%i days with a ticket every %i get a sensible length", async (days, step, form) => {
    expect((await load(tickets(daily("Ada", 0, days, step)))).team.rows[0].period).toMatch(form);
  });

  test("no event is zero between joining and falling silent, and a cut-off period is partial", async () => {
    const ben = [35, 100].map((day) => ({ id: day, name: "Ben", day }));
    const { team, warnings } = await load(tickets([...daily("Ada", 14, 182), ...ben, ...daily("Cy", 14, 60)]), MONTHLY);
    const own = (name) => rowsOf(team).flatMap((row) => (row.startsWith(name) ? row.slice(-5).trim() : []));
    expect(rowsOf(team).filter((row) => row.startsWith("Ben"))).toEqual(
      ["02 1", "03 0", "04 1", "05 0", "06 0"].map((rest) => `Ben 2024-${rest}`),
    );
    expect([own("Cy"), warnings.join()]).toEqual([["01 17", "02 29"], expect.stringContaining('"Cy" after 2024-02')]);
    expect([...new Set(team.rows.filter(({ partial }) => partial).map(({ period }) => period))]).toEqual(["2024-01"]);
  });

  test("a ticket counts in the last sprint that it was in", async () => {
    const file = list(
      "Issue key,Assignee,Status,Sprint,Sprint",
      "K-1,Ada,Done,X Sprint 1,X Sprint 2",
      "K-2,Ada,Done,X Sprint 1,",
    );
    expect(await rowsIn(file)).toEqual(["Ada Sprint 1 1", "Ada Sprint 2 1"]);
  });

  test("fortnights start on a Monday", async () => {
    expect(await rowsIn(tickets(daily("Ada", 0, 28)), { every: "fortnight" })).toEqual([
      "Ada 2024-01-01 14",
      "Ada 2024-01-15 14",
    ]);
  });

  test("exports that overlap or adjoin, in either order and again, count each event once", async () => {
    const extra = fc.array(fc.record({ name: fc.constantFrom("Ada", "Ben"), day: fc.nat(119) }), { maxLength: 60 });
    const property = fc.asyncProperty(
      extra,
      fc.integer({ min: 5, max: 110 }),
      fc.nat(50),
      fc.boolean(),
      async (more, cut, overlap, isReversed) => {
        const events = [...daily("Ada", 0, 120), ...more.map((event, id) => ({ ...event, id }))];
        const parts = [events.filter(({ day }) => day < cut), events.filter(({ day }) => day >= cut - overlap)];
        if (isReversed) parts.reverse();
        let team = emptyTeam();
        for (const part of [...parts, parts[0]]) team = (await load(tickets(part), MONTHLY, team)).team;
        const truth = new Map();
        for (const key of events.map(({ name, day }) => `${name} ${dayOf(day).slice(0, 7)}`))
          truth.set(key, (truth.get(key) ?? 0) + 1);
        expect(rowsOf(team).filter((row) => !row.endsWith(" 0"))).toEqual(
          [...truth].map((pair) => pair.join(" ")).sort(),
        );
        expect(team.rows.filter(({ partial }) => partial)).toEqual([]);
      },
    );
    await fc.assert(property, { seed: 1, numRuns: 12, examples: [[[{ name: "Ben", day: 0 }], 5, 0, true]] });
  });
});

test.each([
  [
    "a job title",
    "Name,Date,Papers,Title\nAda,2024-05-06,2,Lecturer\nAda,2024-05-20,3,Lecturer\nBen,2024-05-13,1,Reader",
  ],
  ["a manager", "Author,Date,Papers,Owner\nAda,2024-05-06,2,Zed\nAda,2024-05-20,3,Zed\nBen,2024-05-13,1,Zed"],
])("a finished table with %s is no list of events", async (_, file) => {
  expect(await rowsIn(file)).toEqual(["Ada 2024-W19 2", "Ada 2024-W21 3", "Ben 2024-W20 1"]);
});

import { expect, test } from "vitest";
import { load, refusal, rowsIn, rowsOf } from "./reading.js";

const HELD = ["Ann Roe 2019 ? phd=1", "Ann Roe 2020 ? phd=2", "Ann Roe 2021 ? phd=2", "Ann Roe 2022 ? phd=1"];

test.each([
  ["semesters", "Student,Advisor,Program,Start,End", "PhD,Fall 2019,Spring 2021", "PhD,Fall 2020,Spring 2022"],
  [
    "dates",
    "PhD Candidate,Supervisor,Date of Registration,Date of Award",
    "15/09/2019,20/06/2021",
    "01/10/2020,01/02/2022",
  ],
  ["one column of years", "Name,Supervisor,Years,Thesis", "2019-2021,a", "2020 – 2022,b"],
  ["one column of months", "Name,Supervisor,Period,Thesis", "2019.09-2021.06,a", "2020.10~2022.02,b"],
  ["terms", "Student,Advisor,Term admitted,Term graduated,Degree", "2019FA,2021SP,PhD", "F20,S22,PhD"],
  ["German terms", "Doktorand,Betreuer,Beginn,Ende", "WS 2019/20,SS 2021", "SoSe 20,WiSe 21/22"],
  ["the year of the end again", "Scholar,Guide,Registered,Awarded,Year", "2019,2021,2021", "2020,2022,2022"],
  ["figures beside them", "Name,Mentor,Year started,Year graduated,Level,Papers", "2019,2021,PhD,3", "2020,2022,PhD,1"],
])("a roster with %s gives the amount held, and stores no student", async (_, header, first, second) => {
  const { team } = await load(`${header}\nPupil One,Ann Roe,${first}\nPupil Two,Roe A.,${second}`);
  expect(rowsOf(team)).toEqual(HELD);
  expect(JSON.stringify(team)).not.toContain("Pupil");
});

test("the team's names show the supervisor, and a report may name each only once", async () => {
  const { team } = await load("Name,Year,Papers\nAnn Roe,2018,1\nBo Poe,2018,1");
  const held = async (file) => (await rowsIn(file, { as: "phd" }, team)).filter((row) => /phd=[12]/.test(row));
  expect(await held("Who,With,From,To\nPupil One,Ann Roe,2019,2021\nPupil Two,Ann Roe,2020,2022")).toEqual(HELD);
  const grouped = "Supervisor,Student,From,To\nAnn Roe,One,2019,2021\n,Two,2020,2022";
  expect((await rowsIn(grouped, { as: "phd", fill: "down" })).sort()).toEqual(HELD);
});

test("a roster without supervisors offers no menu that would store its students", async () => {
  const asked = await refusal("Student,Start,End\nPupil One,2019,2021\nPupil Two,2020,2022");
  expect(asked).toMatchObject({ code: "ambiguous", menus: [] });
});

test("a lone year beside students may be their start or their end, so it gets a question", async () => {
  const file = "Name,Year,Degree,Supervisor\nPupil One,2019,PhD,Ann Roe\nPupil Two,2020,PhD,Ann Roe";
  expect((await refusal(file)).message).toContain("start=Year");
  expect(await rowsIn(file, { start: "Year" })).toEqual(HELD.slice(0, 2));
});

test("running places become commitments, and the next roster replaces them", async () => {
  const { team: before } = await load("Name,Year,Papers\nAnn Roe,2021,3\nAnn Roe,2022,4");
  const roster = (end) => `Student,Supervisor,Start,End\nA,Dr. A. Roe,2018,2021\nB,Dr. A. Roe,2021,${end}`;
  const { team } = await load(roster("present"), { as: "phd" }, before);
  expect(rowsOf(team).slice(-2)).toEqual(["Ann Roe 2021 3 phd=2", "Ann Roe 2022 4 phd=1"]);
  expect(team.people[0].commitments).toMatchObject([{ amount: 1, from: "2021", until: "2024" }]);
  expect((await load(roster("2022"), { as: "phd" }, team)).team.people[0].commitments).toBeUndefined();
});

test("a colleague whom a roster of the team leaves out held none", async () => {
  const { team } = await load("Name,Year,Papers\nAnn Roe,2021,3\nBo Kay,2021,1");
  expect(await rowsIn("Student,Supervisor,Start,End\nA,Ann Roe,2021,2021", { as: "phd" }, team)).toEqual([
    "Ann Roe 2021 3 phd=1",
    "Bo Kay 2021 1 phd=0",
  ]);
});

test("staff count by their share, and among students only the doctoral ones", async () => {
  expect(await rowsIn("Employee,Manager,Hire date,Exit date,FTE\nA,Ann,2021-03-01,2021-09-30,0.5")).toEqual([
    "Ann 2021 ? staff=0.5",
  ]);
  expect(await rowsIn("Name,Advisor,Degree,Start,End\nA,Ann,PhD,2021,2021\nB,Ann,MSc,2021,2021")).toEqual([
    "Ann 2021 ? phd=1",
  ]);
});

test.each([
  ["Student,Supervisor,Start,Klaar\nA,Ann,2019,2021", "end=Klaar"],
  ["Student,With,Start,End\nA,Ann,2019,2021", "person=With"],
  ["Student,Supervisor,Start,End\nA,Ann,2021,2019", "ends before it starts"],
])("%j is not guessed at", async (file, words) => expect((await refusal(file)).message).toContain(words));

test("supervisors with one surname are told apart by a column of first names", async () => {
  const header = "Student,Advisor Last Name,Advisor First Name,Start,End";
  expect(await rowsIn(`${header}\nA,Roe,Ann,2021,2021\nB,Roe,Bo,2021,2021`)).toEqual([
    "Ann Roe 2021 ? students=1",
    "Bo Roe 2021 ? students=1",
  ]);
});

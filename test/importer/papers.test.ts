import { describe, expect, test } from "vitest";
import { load, refusal, rowsIn, rowsOf } from "./reading.js";

const teamOf = async (...names) =>
  (await load(`Name,Year,Papers\n${names.map((name) => `${name},2020,1`).join("\n")}`)).team;
const papers = (...lists) =>
  `Authors,Title,Year\n${lists.map((authors, at) => `"${authors}",Paper ${at},2021`).join("\n")}`;
const in2021 = (team) => rowsOf(team).filter((row) => row.includes("2021"));
const work = (year, ...names) => ({
  publication_year: year,
  title: `Paper of ${year}`,
  authorships: names.map((display_name) => ({ author: { display_name } })),
});

const item = (year, ...names) => ({
  type: "article-journal",
  title: `Paper of ${year}`,
  issued: { "date-parts": [[year, 3]] },
  author: names.map((name) => name.split(", ")).map(([family, given]) => ({ family, given })),
});

// Each has a paper of 2021 by both and an outsider, and one of 2022 by Ida alone.
const FORMATS = {
  Scopus: 'Authors,Author(s) ID,Title,Year\n"Müller I., Sosa R., Outsider O.",1;2;3;,A,2021\nMüller I.K.,1;,B,2022',
  "Scopus with full names":
    'Authors,Author full names,Title,Year\n"Müller I.; Sosa R.; Outsider O.","Müller, Ida (1); Sosa, Raúl (2); Outsider, O. (3)",A,2021\nMüller I.,"Müller, Ida (1)",B,2022',
  "Google Scholar":
    'Authors,Title,Publication,Year\n"Mueller, Ida; Sosa, Raul; Outsider, Otto; ",A,J,2021\n"Müller, I; ",B,J,2022',
  "Web of Science":
    'PT\tAU\tAF\tTI\tPY\tEA\nJ\tx\tMuller, Ida; Sosa, Raul; Outsider, O.\t"A\t2021\t\nJ\tx\tMULLER, IDA\tB\t\tNOV 2022',
  "Web of Science as text":
    "FN Export\nPT J\nAU Muller, I\n   Sosa, R\n   Outsider, O\nTI A\nPY 2021\nER\n\nPT J\nAU Muller, I\nTI B\nPY 2022\nER",
  PubMed:
    'PMID,Title,Authors,First Author,Publication Year\n1,A,"Sosa R, Müller IK; Outsider Group.",Sosa R,2021\n2,B,Müller I.,Müller I,2022',
  BibTeX: String.raw`@string{ida = "M{\"u}ller, Ida"}
@article{a, title = {A {B}}, year = 2021,
  author = ida # " and Ra\'{u}l Sosa and {Outsider and Sons}"}
@book{b, author = {I. M\"uller}, title = "B", date = {2022-03}}`,
  RIS: "TY  - JOUR\nAU  - Müller, Ida\nAU  - Sosa, R.\nAU  - Outsider, O.\nPY  - 2021///\nER  - \nTY  - JOUR\nA1  - Müller, I.\nY1  - 2022/03/01\nER  - ",
  OpenAlex: JSON.stringify({
    results: [work(2021, "Ida Müller", "Raúl Sosa", "O. Outsider"), work(2022, "Ida K. Müller")],
  }),
  "CSL JSON": JSON.stringify([item(2021, "Müller, Ida", "Sosa, Raúl", "Outsider, O."), item("2022", "Müller, I.")]),
  Crossref: JSON.stringify({
    message: { items: [item(2021, "Müller, Ida", "Sosa, R.", "Outsider, O."), item(2022, "Müller, Ida")] },
  }),
  "a script's lists": `title,authors,pub_date\nA,"['Ida Müller', 'Raúl Sosa', 'O. Outsider']",2021-05-01\nB,['Ida Müller'],2022-01-09`,
  "a vague title":
    "Title,Contributors,Academic year\nA,Ida Müller | Raúl Sosa | O. Outsider,2021-22\nB,Ida Müller,2022-23",
  "a score for each paper":
    'Title,Authors,Year,Score\nA,"Ida Müller, Raúl Sosa, O. Outsider",2021,3\nB,Ida Müller,2022,4',
  "a column for each author":
    "Title,Year,1st author,2nd author,3rd author\nA,2021,Ida Müller,Raúl Sosa,O. Outsider\nB,2022,Ida Müller,,",
  "one title over several authors":
    "Title,Year,Authors,,\nA,2021,Ida Müller,O. Outsider,Raúl Sosa\nB,2022,Ida Müller,,",
  "OpenAlex as CSV":
    "display_name,publication_year,authorships.author.display_name\nA,2021,Ida Müller|Raúl Sosa|O. Outsider\nB,2022,Ida Müller",
};

test.each(Object.entries(FORMATS))("%s counts the team's papers, and stores no outsider", async (_, file) => {
  const { team } = await load(file, {}, await teamOf("Ida Müller", "Raúl Sosa"));
  expect(rowsOf(team).filter((row) => !row.includes("2020"))).toEqual([
    "Ida Müller 2021 1",
    "Ida Müller 2022 1",
    "Raúl Sosa 2021 1",
    "Raúl Sosa 2022 0",
  ]);
  expect(JSON.stringify(team)).not.toContain("Outsider");
});

describe("spellings", () => {
  test("one that fits two of the team gets a question, whose answer is kept", async () => {
    const [before, file] = [await teamOf("Ida Sosa", "Ivo Sosa"), papers("Sosa I.; Roe A.", "Sosa, Ivo; Roe A.")];
    expect((await refusal(file, {}, before)).message).toContain('match="Sosa I.=Ida Sosa"');
    const { team } = await load(file, { match: "Sosa I.=Ida Sosa" }, before);
    expect(in2021(team)).toEqual(["Ida Sosa 2021 1", "Ivo Sosa 2021 1"]);
    expect((await load(file, {}, team)).changed).toBe(0);
  });

  test("an outsider with the same surname is nobody on the team", async () => {
    const { team } = await load(papers("Sosa, Ida; Sosa, Ivo", "Sosa, Ivo; Sosa, R."), {}, await teamOf("Ida Sosa"));
    expect(in2021(team)).toEqual(["Ida Sosa 2021 1"]);
  });

  test("two that fit a third, but not each other, stay two people", async () => {
    const rows = await rowsIn(papers("Wu, Yan; Roe, A", "Wu, Y X; Wu, Y W"), { people: "all" });
    expect(rows.filter((row) => row.startsWith("Wu"))).toEqual(["Wu, Y W 2021 1", "Wu, Yan 2021 2"]);
  });
});

describe("with no team yet", () => {
  const file = papers("Roe A.; One X.", "Roe A.; Two X.", "Roe A.; Sosa I.", "Sosa I.; Three X.", "Sosa I.; Roe A.");

  test("the most frequent authors are offered", async () => {
    expect((await refusal(file)).message).toMatch(/Roe A\. \(4\); Sosa I\. \(3\).*people=2/);
  });

  test.each([
    ["2", ["Roe A. 2021 4", "Sosa I. 2021 3"]],
    ["Ann Roe,Ida Sosa", ["Ann Roe 2021 4", "Ida Sosa 2021 3"]],
    ["Sosa", ["Sosa 2021 3"]],
  ])("people=%s", async (people, rows) => expect(await rowsIn(file, { people })).toEqual(rows));
});

test("one person's own list lowers no colleague's figure", async () => {
  const { team } = await load("Name,Year,Papers\nAnn Roe,2021,1\nIda Sosa,2021,7");
  const merged = await load(papers(...Array(5).fill("Roe A.; One X."), "Roe A.; Sosa I."), {}, team);
  expect(in2021(merged.team)).toEqual(["Ann Roe 2021 6", "Ida Sosa 2021 7"]);
});

test("a ticket's creator is no author", async () => {
  const file = "Issue key,Title,Creator,Assignee,Resolved\nK-1,a,Zed,Ada,2024-05-14";
  expect(await rowsIn(file, { people: "all" })).toEqual(["Ada 2024-05-14 1"]);
});

import { expect, test } from "vitest";
import { readHistory } from "../../src/importer/import.js";
import { emptyTeam } from "../../src/team/team.js";

const read = (text, answers = {}) => readHistory({ name: "lab.csv", bytes: Buffer.from(text) }, answers, emptyTeam());

test.each([
  [
    "Papers,,,,PhD,,\nName,2023,2024,,Name,2023,2024\nAnn,3,4,,Bo,0,1\nBo,5,6,,Ann,1,2",
    { person: "Papers Name" },
    "side by side",
  ],
  ["Name,Year,Papers,,Name,PhD\nAnn,2023,3,,Bo,0\nBo,2023,5,,Ann,1", { person: "1" }, "side by side"],
  ["Papers,,\nName,2023,2024\nAnn,3,4\n,,\nPhD,,\nName,2023,2024\nAnn,1,2", { duplicates: "last" }, "second table"],
  ["Papers,,\nName,Year,Value\nAnn,2023,4\nPhD,,\nName,Year,Value\nAnn,2023,2", { duplicates: "sum" }, "second table"],
])("no answer lets two tables be read as one: %j", async (text, answers, cause) => {
  await expect(read(text)).rejects.toThrow(cause);
  await expect(read(text, answers)).rejects.toThrow(cause);
});

test("a table that goes on with other people under a new heading is read whole", async () => {
  const { rows } = await read("Theory,,\nName,Year,Papers\nAnn,2023,3\nSystems,,\nName,Year,Papers\nBo,2023,5");
  expect(rows.map(({ name, output }) => [name, output])).toEqual([
    ["Ann", 3],
    ["Bo", 5],
  ]);
});

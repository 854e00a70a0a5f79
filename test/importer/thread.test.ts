import { pathToFileURL } from "node:url";
import { expect, test } from "vitest";
import { headerOf, readHistory } from "../../src/importer/import.js";
import { menusIn } from "../../src/importer/table.js";
import { emptyTeam } from "../../src/team/team.js";
import { threadedReader } from "../../src/workers/files/pool.js";
import { workbook } from "./reading.js";

const SCRIPT = pathToFileURL("dist/file-worker.js");
const NOW = new Date("2026-01-01");
const job = (content, words = {}) => [{ name: "file", bytes: Buffer.from(content) }, words, emptyTeam(), NOW];
const SMALL = "Ticket ID,Assignee,Resolved\n1,Ada,03/04/2024";
const LARGE = `person,period,output\n${Array.from({ length: 400_000 }, (_, at) => `P${at},2024,1`).join("\n")}`;

test("a thread gives the same reading, and the same question", async () => {
  const read = threadedReader(SCRIPT);
  expect(await read(...job(SMALL, { dates: "dmy" }))).toEqual(await readHistory(...job(SMALL, { dates: "dmy" })));
  const error = await read(...job(SMALL)).catch((fault) => fault);
  expect([error.code, menusIn(error)[0].key, headerOf(error)]).toEqual([
    "ambiguous",
    "dates",
    ["Ticket ID", "Assignee", "Resolved"],
  ]);
});

test.each([
  [{ heapMb: 24, seconds: 100 }, "24 MB of memory"],
  [{ heapMb: 1024, seconds: 0.05 }, "0.05 seconds"],
])("a file is refused past %j", async (limits, cause) => {
  const refused = threadedReader(SCRIPT, limits)(...job(LARGE));
  await expect(refused).rejects.toMatchObject({ code: "too_large", message: expect.stringContaining(cause) });
});

test("a small workbook whose rows share one huge text is refused", async () => {
  const Data = '<row><c t="s"><v>0</v></c></row>'.repeat(5000);
  const bytes = workbook({ Data }, { "xl/sharedStrings.xml": `<sst><si><t>${"x".repeat(1e6)}</t></si></sst>` });
  await expect(readHistory(...job(bytes))).rejects.toMatchObject({ code: "too_large" });
});

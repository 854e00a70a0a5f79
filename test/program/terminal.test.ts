import { spawnSync } from "node:child_process";
import { existsSync, readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { afterEach, beforeEach, expect, test } from "vitest";
import { renderText } from "../../src/platforms/terminal/render.js";
import { runAllot, scratchFolder, startScript } from "../support/program.js";

const FILE = "person,period,output,phd\nZed,2025,1,0\nZed,2026,3,1\nAmy Lu,2026,2,1\n";
let folder: ReturnType<typeof scratchFolder>;
const allot = (args, options?) => runAllot(folder.path, args, options);
const inFolder = (name) => join(folder.path, name);

beforeEach(() => {
  folder = scratchFolder();
  writeFileSync(inFolder("my lab.csv"), FILE);
});
afterEach(() => folder.remove());

test("with no settings it chats on the labelled demo, takes no real data and leaves no file", () => {
  const { stdout, status } = allot(["--serve-if-set"], {
    input: "allocate 10 phd\nimport my lab.csv\nrecord Alice 2027 output 1\nquit\n",
  });
  expect([status, readdirSync(folder.path)]).toEqual([0, ["my lab.csv"]]);
  expect(stdout).toMatch(
    /simulated.*allocate 10 phd.*PhD students in 2027.*never mixes with real data.*Changes are not kept/s,
  );
});

test("a store that does not exist starts empty", () => {
  const { stdout } = allot(["--data", "new.json", "--json", "history"]);
  expect([JSON.parse(stdout).data.rows, existsSync(inFolder("new.json"))]).toEqual([[], false]);
});

test("one command exits 0, or 1 with the error", () => {
  expect(allot(["--data", "lab.json", "import", "my lab.csv"]).status).toBe(0);
  expect(allot(["--data=lab.json", "record", "Amy Lu", "2025", "output", "-3"]).stdout).toContain(
    "2025 for Amy Lu: -3",
  );
  expect(allot(["--data", "lab.json", "forecast", "Zde"])).toMatchObject({
    status: 1,
    stdout: "",
    stderr: expect.stringContaining("Did you mean Zed?"),
  });
  const { status, stdout } = allot(["--data", "lab.json", "--json", "import", "absent.csv"]);
  expect([status, JSON.parse(stdout)]).toEqual([
    1,
    { ok: false, error: { code: "bad_file", message: expect.stringContaining("no such file") } },
  ]);
  expect(allot(["--jsn"])).toMatchObject({ status: 1, stderr: expect.stringContaining("no option --jsn") });
});

test("a script gets one answer a line, at once, and sees what another process changes", async () => {
  const script = startScript(folder.path, ["--data", "lab.json"]);
  expect((await script.ask("import my lab.csv")).data).toMatchObject({ added: 3, replaced: 0, warnings: [] });
  const before = await script.ask("/forecast @zed with 1 phd");
  expect(Object.keys(before)).toEqual(["ok", "kind", "data", "text"]);
  expect([(await script.ask("nonsense")).ok, (await script.ask("")).ok]).toEqual([false, false]);
  allot(["record", "Zed", "2026", "output", "30"], { env: { ALLOT_DATA: "lab.json" } });
  expect((await script.ask("forecast Zed with 1 phd")).data.expected).toBeGreaterThan(before.data.expected);
  expect((await script.ask("forget Zed")).data.forgotten).toBe(true);
  expect(await script.stop()).toBe(0);
});

test("saves charts and files for their owner alone, and never over a store or a spreadsheet", () => {
  const precious = ["lab.json", "source.csv"];
  for (const name of precious) writeFileSync(inFolder(name), "kept");
  allot(["--save", "plan.png", "history", "Alice"]);
  allot([], { input: "export out.csv\nexport lab.json\n" });
  expect(readFileSync(inFolder("plan.png")).subarray(1, 4).toString()).toBe("PNG");
  expect([readFileSync(inFolder("out.csv"), "utf8"), statSync(inFolder("out.csv")).mode & 0o777]).toEqual([
    allot(["export"]).stdout,
    0o600,
  ]);
  expect(allot(["export", "source.csv"]).status).toBe(1);
  expect(precious.map((name) => readFileSync(inFolder(name), "utf8"))).toEqual(["kept", "kept"]);
});

test("a damaged store is named, left alone, and can be restored from the terminal", () => {
  writeFileSync(inFolder(".env"), "ALLOT_DATA=lab.json\n");
  allot([], { input: "import my lab.csv\nrecord Zed 2027 output 1\n" });
  writeFileSync(inFolder("lab.json"), "{ torn");
  expect(allot(["record", "Zed", "2028", "output", "1"])).toMatchObject({
    status: 1,
    stderr: expect.stringContaining("restore 1"),
  });
  expect(readFileSync(inFolder("lab.json"), "utf8")).toBe("{ torn");
  expect(allot(["restore", "1"]).status).toBe(0);
  expect(JSON.parse(readFileSync(inFolder("lab.json"), "utf8")).state.team.rows).toHaveLength(4);
});

test("one command loads no chat SDK", () => {
  const report =
    'import { createRequire } from "node:module"; process.on("exit", () => console.error(Object.keys(createRequire(process.cwd() + "/").cache).join("\\n")));';
  const { stderr } = allot(["--data", "lab.json", "import", "my lab.csv"], {
    node: ["--import", `data:text/javascript,${encodeURIComponent(report)}`],
  });
  expect(stderr).toContain("node_modules");
  expect(stderr).not.toMatch(/@slack|botbuilder|botframework/);
});

test("the library example prints a plan that keeps its limits", () => {
  const amounts = spawnSync(process.execPath, ["examples/plan.mjs"], { encoding: "utf8" })
    .stdout.trim()
    .split("\n")
    .map((line) => Number(line.split(": ")[1]));
  expect([amounts.length, Math.min(...amounts), amounts.reduce((sum, amount) => sum + amount)]).toEqual([8, 1, 10]);
});

test("tables line up, with wide characters too, and a name cannot steer the terminal", () => {
  const table = {
    type: "table",
    columns: [{ title: "Who" }, { title: "N", numeric: true }],
    rows: [
      ["李明", "10"],
      ["\u001b[2J", "2"],
    ],
  };
  expect(renderText({ blocks: [table] }).split("\n")).toEqual(["Who    N", "────  ──", "李明  10", " [2J   2"]);
});

import { readFileSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { Client } from "@modelcontextprotocol/client";
import { StdioClientTransport } from "@modelcontextprotocol/client/stdio";
import { afterAll, beforeAll, expect, it } from "vitest";
import { COMMANDS } from "../../src/commands/list.js";
import { runAllot, scratchFolder, startScript } from "../support/program.js";

const folder = scratchFolder();
const PEOPLE = {
  Quillon: "North",
  Xanthe: "North",
  Yevgeny: "North",
  Ulrika: "South",
  Zephyrine: "South",
  Wystan: "South",
};
const clients: Client[] = [];
let script: ReturnType<typeof startScript>;
let manager: Client;

async function connect(...args: string[]) {
  const client = new Client({ name: "test", version: "1" });
  const program = [resolve("dist/cli.js"), "mcp", "--data", "team.json", ...args];
  await client.connect(new StdioClientTransport({ command: process.execPath, args: program, cwd: folder.path }));
  clients.push(client);
  return client;
}

const names = async (client: Client) => (await client.listTools()).tools.map(({ name }) => name);
const stored = () => readFileSync(join(folder.path, "team.json"), "utf8");

beforeAll(async () => {
  const rows = Object.entries(PEOPLE).flatMap(([name, unit], person) =>
    Array.from({ length: 12 }, (_, n) => [
      name,
      2014 + n,
      2 + person + 2 * ((n + person) % 3) + (n % 2),
      (n + person) % 3,
      unit,
    ]),
  );
  writeFileSync(join(folder.path, "rows.csv"), ["person,period,output,phd,unit", ...rows].join("\n"));
  script = startScript(folder.path, ["--data", "team.json"]);
  for (const line of [
    "import rows.csv",
    "manager add lead@lab.example for unit North",
    "person Quillon link q@lab.example",
  ]) {
    expect((await script.ask(line)).error).toBeUndefined();
  }
  manager = await connect();
});

afterAll(async () => {
  await Promise.all([script.stop(), ...clients.map((client) => client.close())]);
  folder.remove();
});

it("offers typed, read-only tools, and none that writes", async () => {
  const { tools } = await manager.listTools();
  expect(tools.map(({ name }) => name)).toEqual(
    expect.arrayContaining(["forecast", "allocate", "history", "why_forecast"]),
  );
  for (const { name, outputSchema, annotations } of tools) {
    expect(outputSchema, name).toMatchObject({ type: "object" });
    expect(annotations.readOnlyHint).toBe(true);
    expect(COMMANDS.find((command) => command.name === name.replace("_", " ")).writes).toBe(false);
  }
});

it.each([
  ["forecast", { person: "Xanthe" }, "forecast Xanthe"],
  [
    "forecast",
    { person: "Xanthe", holdings: [{ resource: "phd", amount: 2 }], during: "2027" },
    "forecast Xanthe with 2 phd in 2027",
  ],
  ["history", { person: "Ulrika" }, "history Ulrika"],
  ["allocate", { request: { resource: "phd", budget: { kind: "each", amounts: [7] } } }, "allocate 7 phd"],
  ["why", { person: "Ulrika" }, "why Ulrika"],
  ["team", {}, "team"],
  ["health", {}, "health"],
])("%s %j gives what a script gets", async (name, input, typed) => {
  const before = stored();
  await manager.listTools();
  const result = await manager.callTool({ name, arguments: input });
  expect(result.structuredContent, JSON.stringify(result.content)).toEqual((await script.ask(typed)).data);
  expect(stored()).toBe(before);
});

it("says what is wrong with a call", async () => {
  for (const [input, words] of [
    [{ person: "Xanth" }, "Xanthe"],
    [{ person: "Xanthe", year: 3 }, "year"],
    [{ during: "soon" }, "soon"],
  ]) {
    const { isError, content } = await manager.callTool({ name: "forecast", arguments: input });
    expect([isError, content[0].text]).toEqual([true, expect.stringContaining(words)]);
  }
});

it("gives a unit's manager and a member what they would get in chat", async () => {
  const forecast = (client: Client, person: string) => client.callTool({ name: "forecast", arguments: { person } });
  const lead = await connect("--as", "Lead@lab.example");
  expect((await forecast(lead, "Xanthe")).structuredContent.person).toBe("Xanthe");
  expect((await forecast(lead, "Ulrika")).isError).toBe(true);
  expect(JSON.stringify(await lead.callTool({ name: "team", arguments: {} }))).not.toContain("Ulrika");
  expect(await names(lead)).not.toContain("audit");

  const member = await connect("--as", "q@lab.example");
  expect((await forecast(member, "me")).structuredContent.person).toBe("Quillon");
  expect(await forecast(member, "Xanthe")).toEqual({ ...(await forecast(member, "Nobody")), isError: true });
  expect(await names(member)).not.toContain("allocate");
});

it("refuses --as where it would be ignored", () => {
  expect(runAllot(folder.path, ["--data", "team.json", "--as", "q@lab.example", "team"])).toMatchObject({
    status: 1,
    stdout: "",
  });
});

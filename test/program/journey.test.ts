import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { afterEach, beforeEach, describe, expect, test } from "vitest";
import { asUsers, TRANSPORTS } from "../platforms/contract/driver.js";
import { until } from "../platforms/fakes/server.js";
import { runAllot, scratchFolder, startServer } from "../support/program.js";

const PEOPLE = ["José Núñez", "<!channel>", "[x](y)", "Nia O’Brien"];

/** Simulated, and saved as a continental spreadsheet would: a title, semicolons, decimal commas, a total. */
function messySheet() {
  const rows = PEOPLE.flatMap((name, person) =>
    Array.from({ length: person === 3 ? 2 : 12 }, (_, back) => {
      const held = (back + person) % 3;
      const papers =
        back === 5 ? "N/A" : (1 + (held * (3 - person) * 5 + ((back * 7) % 4)) / 4).toFixed(2).replace(".", ",");
      return `${back % 2 ? name.toUpperCase() : name};FY${2026 - back};${papers};${held};${person === 3 ? "nia@lab.example" : ""};F;fine`;
    }),
  );
  return Buffer.from(
    `\ufeffLab output\r\n\r\nEmployee;Year;Papers;PhD;Email;Gender;Notes\r\n${rows.join("\r\n")}\r\nTotal;;;;;;\r\n`,
    "utf16le",
  );
}

let folder: ReturnType<typeof scratchFolder>;
const cleanUps = [];
beforeEach(() => {
  folder = scratchFolder();
});
afterEach(async () => {
  for (const cleanUp of cleanUps.splice(0).reverse()) await cleanUp();
  folder.remove();
});

async function serveOn(transport) {
  const chat = asUsers(await transport.openForProcess());
  const boss = chat.addUser({ name: "Boss", email: "boss@lab.example" });
  cleanUps.push(chat.close);
  async function start() {
    const server = await startServer(folder.path, {
      ...chat.env,
      ALLOT_DATA: "lab.json",
      ALLOT_MANAGERS: "boss@lab.example",
    });
    cleanUps.push(server.stop);
    await chat.connect(server.url);
    return server;
  }
  return { chat, boss, start };
}

describe.each(TRANSPORTS)("$name", (transport) => {
  test("takes a messy spreadsheet to a scheduled post, across a restart", async () => {
    const { chat, boss, start } = await serveOn(transport);
    const nia = chat.addUser({ name: "Boss", email: "nia@lab.example" });
    const server = await start();
    const room = await chat.addRoom("planning");
    expect((await fetch(`${server.url}/healthz`)).status).toBe(200);

    const preview = await chat.say(boss, "", { files: [{ name: "lab.csv", content: messySheet() }] });
    expect(preview.text).toMatch(/Import 38 rows.*Gender/s);
    expect((await chat.press(boss, preview, "Import")).text).toContain("Imported 38 rows");

    expect((await chat.say(boss, `how will ${nia.mention} do next year with two students?`)).text).toMatch(
      /Nia O.Brien: about [\d.]+ papers in 2027/,
    );
    expect((await chat.say(boss, "who is Nia most like?", { in: room })).text).toMatch(/Nia O.Brien is .*like/);
    const plan = await chat.say(boss, "split 4 PhDs, max 2");
    expect([plan.buttons, plan.markup, chat.posts(room).some(({ text }) => text.includes("Nia"))]).toEqual([
      ["Accept", "Everyone", "Why", "Adjust", "Post"],
      [],
      false,
    ]);
    expect((await chat.press(boss, plan, "Accept")).text).toContain("Accepted as plan 1");
    expect((await chat.say(nia, "why me")).text).toContain("The accepted plan gives you");
    expect((await chat.say(nia, "forecast José")).text).toContain("yourself only");

    expect(
      (await chat.say(boss, `schedule allocate 4 phd max 2 every first Monday at 9:00 in ${room.mention}`)).text,
    ).toContain("The next three");
    expect(await server.stop()).toBe(0);
    expect(server.logged.join()).not.toMatch(/Nia|Núñez|xoxb|xapp/);
    expect(server.logged.map((line) => JSON.parse(line).level).filter((level) => level > 40)).toEqual([]);

    // As if the server had been down since long before, through many first Mondays.
    const path = join(folder.path, "lab.json");
    writeFileSync(path, readFileSync(path, "utf8").replace(/"since":\s*"\d{4}/, '"since":"2000'));
    const plansPosted = () => chat.posts(room).filter(({ text }) => /Recommended: .* in 2027/.test(text));
    const second = await start();
    await until("the missed post", () => plansPosted()[0]);
    await second.stop();
    await (await start()).stop();
    expect(plansPosted().map(({ markup }) => markup)).toEqual([[]]);
    expect(chat.violations).toEqual([]);
  });

  test("fits a plan for 500 people, with the full table as a file", async () => {
    const rows = Array.from(
      { length: 1500 },
      (_, row) => `Person ${row % 500},${2024 + Math.floor(row / 500)},${(row * 7) % 5},${row % 3}`,
    );
    writeFileSync(join(folder.path, "big.csv"), ["person,period,output,phd", ...rows].join("\n"));
    runAllot(folder.path, ["--data", "lab.json", "import", "big.csv"]);
    const { chat, boss, start } = await serveOn(transport);
    await start();
    const everyone = await chat.press(boss, await chat.say(boss, "allocate 400 phd"), "Everyone");
    await chat.click(boss, everyone, "Spreadsheet");
    expect((await chat.takeFile(boss)).content.trim().split("\n")).toHaveLength(501);
    expect(chat.violations).toEqual([]);
  });
});

test.each([
  [{}, "No platform is set up"],
  [{ SLACK_BOT_TOKEN: "xoxb-1" }, "SLACK_APP_TOKEN is missing"],
  [{ MicrosoftAppId: "11111111-1111-4111-8111-111111111111" }, "MicrosoftAppPassword"],
  [{ ALLOT_TEAMS_DEV: "1", PORT: "eighty" }, "PORT must be"],
  [{ ALLOT_TEAMS_DEV: "1", ALLOT_MANAGERS: "Alice Smith" }, "ALLOT_MANAGERS must"],
])("with %j, serve and doctor both name the setting", (env, named) => {
  expect(runAllot(folder.path, ["serve"], { env })).toMatchObject({
    status: 1,
    stderr: expect.stringContaining(named),
  });
  expect(runAllot(folder.path, ["doctor"], { env })).toMatchObject({
    status: 1,
    stdout: expect.stringContaining(named),
  });
});

test("without authentication it listens on loopback, whatever HOST says", async () => {
  const server = await startServer(folder.path, { ALLOT_TEAMS_DEV: "1", HOST: "0.0.0.0" });
  cleanUps.push(server.stop);
  expect([server.host, (await fetch(`${server.url}/elsewhere`)).status]).toEqual(["127.0.0.1", 404]);
});

import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "vitest";
import { doctor } from "../../src/program/doctor.js";
import { serve } from "../../src/program/serve.js";
import { asUsers, TRANSPORTS } from "../platforms/contract/driver.js";
import { until } from "../platforms/fakes/server.js";
import { runAllot, scratchFolder, startServer } from "../support/program.js";

const PEOPLE = ["José Núñez", "<!channel>", "[x](y)", "Nia O’Brien"];

/** Simulated, and saved as a continental spreadsheet would: a title, semicolons, decimal commas, a total. */
function messySheet(level: number) {
  const rows = PEOPLE.flatMap((name, person) =>
    Array.from({ length: person === 3 ? 2 : 12 }, (_, back) => {
      const held = (back + person) % 3;
      const papers =
        back === 5 ? "N/A" : (level + (held * (3 - person) * 5 + ((back * 7) % 4)) / 4).toFixed(2).replace(".", ",");
      return `${back % 2 ? name.toUpperCase() : name};FY${2026 - back};${papers};${held};${person === 3 ? "nia@lab.example" : ""};F;fine`;
    }),
  );
  return Buffer.from(
    `\ufeffLab output\r\n\r\nEmployee;Year;Papers;PhD;Email;Gender;Notes\r\n${rows.join("\r\n")}\r\nTotal;;;;;;\r\n`,
    "utf16le",
  );
}

/** Simulated newcomers, who bring the team to 500. */
function largeSheet() {
  const count = 500 - PEOPLE.length;
  const rows = Array.from(
    { length: 3 * count },
    (_, row) => `Person ${row % count},${2024 + Math.floor(row / count)},${(row * 7) % 5},${row % 3}`,
  );
  return Buffer.from(["Employee,Year,Papers,PhD", ...rows].join("\n"));
}

async function deploy(transports) {
  const folder = scratchFolder();
  const chats = [];
  for (const transport of transports) {
    const chat = asUsers(await transport.openForProcess());
    chats.push({ ...chat, boss: chat.addUser({ name: "Boss", email: "boss@lab.example" }) });
  }
  const env = Object.assign(
    { ALLOT_DATA: "lab.json", ALLOT_MANAGERS: "boss@lab.example" },
    ...chats.map(({ env }) => env),
  );
  const servers = [];
  async function start() {
    // Without authentication it has to listen on loopback, whatever HOST says.
    const server = await startServer(folder.path, { ...env, ...(env.ALLOT_TEAMS_DEV && { HOST: "0.0.0.0" }) });
    servers.push(server);
    for (const chat of chats) await chat.connect(server.url);
    return server;
  }
  async function close() {
    await Promise.all(servers.map(({ stop }) => stop()));
    await Promise.all(chats.map((chat) => chat.close()));
    folder.remove();
  }
  return { store: join(folder.path, "lab.json"), chats, start, close };
}

/** From a messy spreadsheet to a schedule. `number` counts the platforms that have done so in this store. */
async function firstDay(chat, number: number, expect) {
  const { boss } = chat;
  const nia = chat.addUser({ name: "Boss", email: "nia@lab.example" });
  const room = await chat.addRoom("planning");
  const preview = await chat.say(boss, "", { files: [{ name: "lab.csv", content: messySheet(number) }] });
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
  const pressed = await chat.press(boss, plan, "Accept");
  // The second platform's plan replaces the first's.
  expect((number === 1 ? pressed : await chat.press(boss, pressed, "Yes")).text).toContain(
    `Accepted as plan ${number}`,
  );
  expect((await chat.say(nia, "why me")).text).toContain("Your share for 2027");
  expect((await chat.say(nia, "forecast José")).text).toContain("yourself only");
  expect(
    (await chat.say(boss, `schedule allocate 4 phd max 2 every first Monday at 9:00 in ${room.mention}`)).text,
  ).toContain("The next three");
  return () => chat.posts(room).filter(({ text }) => /^The plan for 2027: 4 phd/.test(text));
}

const [SOCKET, HTTP, TEAMS] = TRANSPORTS;

// Starting a server and fitting a team are most of the cost, so two platforms share theirs.
test.concurrent.for([
  { name: "Slack in Socket Mode beside Teams", transports: [SOCKET, TEAMS] },
  { name: "Slack over HTTP", transports: [HTTP] },
])(
  "$name takes a messy spreadsheet to one scheduled post across restarts, then plans for 500",
  async ({ transports }, { expect, onTestFinished }) => {
    const { store, chats, start, close } = await deploy(transports);
    onTestFinished(close);
    const server = await start();
    const statusOf = async (path) => (await fetch(`${server.url}${path}`)).status;
    expect([server.host, await statusOf("/healthz"), await statusOf("/elsewhere")]).toEqual(["127.0.0.1", 200, 404]);
    const posted = [];
    for (const [at, chat] of chats.entries()) posted.push(await firstDay(chat, at + 1, expect));
    expect(await server.stop()).toBe(0);
    expect(server.logged.join()).not.toMatch(/Nia|Núñez|xoxb|xapp/);
    expect(server.logged.map((line) => JSON.parse(line).level).filter((level) => level > 40)).toEqual([]);

    // As if the server had been down since long before, through many first Mondays.
    writeFileSync(store, readFileSync(store, "utf8").replaceAll(/"since":\s*"\d{4}/g, '"since":"2000'));
    const second = await start();
    await until("the missed posts", () => posted.every((plans) => plans().length > 0));
    await second.stop();

    const third = await start();
    const [first] = chats;
    const files = [{ name: "big.csv", content: largeSheet() }];
    await first.press(first.boss, await first.say(first.boss, "", { files }), "Import");
    for (const { boss, ...chat } of chats) {
      const everyone = await chat.press(boss, await chat.say(boss, "allocate 400 phd"), "Everyone");
      await chat.click(boss, everyone, "Spreadsheet");
      expect((await chat.takeFile(boss)).content.trim().split("\n")).toHaveLength(501);
    }
    await third.stop();
    for (const plans of posted) expect(plans().map(({ markup }) => markup)).toEqual([[]]);
    expect(chats.flatMap(({ violations }) => violations)).toEqual([]);
  },
);

test.for([
  [{}, "No platform is set up"],
  [{ SLACK_BOT_TOKEN: "xoxb-1" }, "SLACK_APP_TOKEN is missing"],
  [{ MicrosoftAppId: "11111111-1111-4111-8111-111111111111" }, "MicrosoftAppPassword"],
  [{ ALLOT_TEAMS_DEV: "1", PORT: "eighty" }, "PORT must be"],
  [{ ALLOT_TEAMS_DEV: "1", ALLOT_MANAGERS: "Alice Smith" }, "ALLOT_MANAGERS must"],
])("with %j, serve and doctor both name the setting", async ([settings, named], { expect, onTestFinished }) => {
  const folder = scratchFolder();
  onTestFinished(folder.remove);
  const env = { ...settings, ALLOT_DATA: join(folder.path, "lab.json") };
  await expect(serve(env)).rejects.toThrow(named);
  expect(await doctor(env)).toContainEqual(
    expect.objectContaining({ ok: false, advice: expect.stringContaining(named) }),
  );
});

test.for([
  ["serve", "stderr"],
  ["doctor", "stdout"],
])("allot %s exits 1 with what is wrong on %s", ([command, stream], { expect, onTestFinished }) => {
  const folder = scratchFolder();
  onTestFinished(folder.remove);
  expect(runAllot(folder.path, [command], { env: { SLACK_BOT_TOKEN: "xoxb-1" } })).toMatchObject({
    status: 1,
    [stream]: expect.stringContaining("SLACK_APP_TOKEN is missing"),
  });
});

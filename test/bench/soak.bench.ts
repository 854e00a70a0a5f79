import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { seededRandom } from "../../src/random.js";
import { openStore } from "../../src/store/open.js";
import { fakeSlack } from "../platforms/fakes/slack.js";
import { controlServer, emptySchema, SERVER } from "../store/postgres-server.js";
import { runAllot, scratchFolder, startServer } from "../support/program.js";

// Two servers on one database take mixed messages from the Slack fake, with retries, while each is killed in turn and
// the database crashes once. Each change comes from a user of its own, so the audit log shows which were made.

const MESSAGES = 1000;
const AT_ONCE = 6;
const KILL_EVERY = 110;
const PEOPLE = 20;
const RETRY_MS = 3000;
const DELIVERIES = 10;
const STORE_FAULT = /cannot read my data|not answering|cannot be used/;

if (!SERVER) {
  console.log("Skipped: it needs PostgreSQL. Run: .ci/postgres npm run bench soak");
  process.exit(0);
}

const random = seededRandom(Number(process.env.SEED ?? 1));
const pick = (count: number) => Math.floor(count * random.uniform());
const month = (step: number) => new Date(Date.UTC(2020, step)).toISOString().slice(0, 7);
const slack = await fakeSlack("http");
const folder = scratchFolder();
const { address, drop } = await emptySchema();

/** One user's messages, and what the answer to each says if all goes well. */
function invent(at: number) {
  const [person, period] = [`p${at % PEOPLE}`, month(-1 - Math.floor(at / PEOPLE))];
  const user = slack.addUser({ name: `User ${at}` });
  const row = { person, period, output: 3 + pick(5) };
  const kinds = [
    ...Array(5).fill({
      row,
      changes: true,
      steps: [[`record ${person} ${period} output ${row.output} phd 1`, /Recorded/]],
    }),
    {
      changes: true,
      steps: [
        ["undo", /Undo this change|nothing to undo/],
        ["yes", /Undone|undid nothing|no question open/],
      ],
    },
    { steps: [[`history ${person}`, new RegExp(person)]] },
    { steps: [[`forecast ${person}`, new RegExp(person)]] },
    {
      steps: [
        ["allocate 17 phd", /phd/],
        ["adjust max 2", /phd/],
      ],
    },
  ];
  return { user, ...kinds[pick(kinds.length)] };
}

const talks = [];
for (let count = 0; count < MESSAGES; count += talks.at(-1).steps.length) talks.push(invent(talks.length));

const seeded = Array.from(
  { length: PEOPLE * 6 },
  (_, at) => `p${at % PEOPLE},${month(Math.floor(at / PEOPLE))},${3 + pick(5)},${pick(4)}`,
);
writeFileSync(join(folder.path, "history.csv"), ["person,period,output,phd", ...seeded].join("\n"));
runAllot(folder.path, ["--data", address, "import", "history.csv"]);

const boss = slack.addUser({ name: "Boss" });
const managers = [boss, ...talks.map(({ user }) => user)].map(({ id }) => id).join();
const logs: string[][] = [];
async function launch() {
  const server = await startServer(folder.path, { ...slack.env, ALLOT_DATA: address, ALLOT_MANAGERS: managers });
  logs.push(server.logged);
  return server;
}
const servers = await Promise.all([launch(), launch()]);

const counts = { messages: 0, deliveries: 0, kills: 0, unanswered: 0 };
const sent = [];
const answersTo = (user) =>
  slack
    .inbox(user)
    .filter(({ isNotice, text }) => !isNotice && text)
    .map(({ text }) => text);

/** False if that server is down. */
function deliver(event, server: number) {
  counts.deliveries++;
  void slack.connect(servers[server].url);
  return slack.emit(event).then(
    () => true,
    () => false,
  );
}

async function say(user, text: string) {
  const event = {
    type: "message",
    channel_type: "im",
    channel: `D${user.id.slice(1)}`,
    user: user.id,
    text,
    ts: `${++counts.messages}.1`,
  };
  const before = answersTo(user).length;
  for (let attempt = 0, server = pick(2); attempt < DELIVERIES; attempt++, server = 1 - server) {
    const targets = random.uniform() < 0.15 ? [0, 1] : [server];
    if (!(await Promise.all(targets.map((one) => deliver(event, one)))).includes(true)) continue;
    for (const deadline = performance.now() + RETRY_MS; performance.now() < deadline; await sleep(20)) {
      if (
        answersTo(user)
          .slice(before)
          .some((answer) => !STORE_FAULT.test(answer))
      )
        return void sent.push(event);
    }
  }
  counts.unanswered++;
}

async function talk(waiting) {
  for (let one = waiting.shift(); one; one = waiting.shift()) {
    for (const [text] of one.steps) await say(one.user, text);
    // A late retry of any earlier message, which by now may find another process.
    if (random.uniform() < 0.2 && sent.length > 0) await deliver(sent[pick(sent.length)], pick(2));
  }
}

async function disrupt() {
  for (let next = KILL_EVERY; next < MESSAGES; next += KILL_EVERY) {
    while (counts.messages < next) await sleep(7);
    if (next === 5 * KILL_EVERY) await controlServer("restart", "--mode=immediate");
    else {
      const victim = counts.kills++ % 2;
      await servers[victim].stop("SIGKILL");
      servers[victim] = await launch();
    }
  }
}

const waiting = [...talks];
await Promise.all([disrupt(), ...Array.from({ length: AT_ONCE }, () => talk(waiting))]);
const totals = { ...counts };

// A schedule that falls due on both servers.
const store = await openStore(address);
const room = await slack.addRoom("planning");
await say(boss, `schedule allocate 17 phd every first Monday at 9:00 in <#${room.id}|planning>`);
const postsBefore = slack.posts(room).length;
await store.note((state) => ({
  ...state,
  schedules: state.schedules.map((one) => ({ ...one, since: "2000-01-01T00:00:00.000Z" })),
}));
await Promise.all(
  servers.map(async (server, at) => {
    await server.stop();
    servers[at] = await launch();
  }),
);
await sleep(RETRY_MS);
const health = await Promise.all(servers.map(async ({ url }) => (await fetch(`${url}/healthz`)).status));
await Promise.all(servers.map(({ stop }) => stop()));

const { audit, team } = await store.read();
const made = (user) => audit.filter(({ by }) => by.id === user.id).length;
/** An undo that another change overtook between its question and its yes. */
const isRefused = (user) => answersTo(user).some((text) => /undid nothing/.test(text));
const changes = talks.filter(({ changes }) => changes);
const acknowledged = changes.filter(({ user }) =>
  answersTo(user).some((text) => /Recorded|Undone|undid nothing|not done it again/.test(text)),
);

// The rows that there should be, from the messages in the audit log's order.
const standing = [];
for (const { by } of audit) {
  const one = changes.find(({ user }) => user.id === by.id);
  if (one?.row) standing.push(one.row);
  else if (one) standing.pop();
}
const expected = new Set([
  ...seeded.map((line) => line.replace(/,\d+$/, "")),
  ...standing.map((row) => Object.values(row).join()),
]);
const nameOf = (id: number) => team.people.find((person) => person.id === id).name;
const stored = new Set(team.rows.map(({ person, period, output }) => [nameOf(person), period, output].join()));

const faults = {
  "acknowledged changes lost": acknowledged.filter(({ user }) => made(user) === 0 && !isRefused(user)).length,
  "changes doubled": changes.filter(({ user }) => made(user) > 1).length,
  "rows that differ from a replay of the messages": [...expected, ...stored].filter(
    (row) => !(expected.has(row) && stored.has(row)),
  ).length,
  "messages answered twice": talks.filter(
    ({ user, steps }) =>
      answersTo(user).filter((text) => !STORE_FAULT.test(text) && !/not done it again/.test(text)).length >
      steps.length,
  ).length,
  "wrong answers, such as a follow-up that lost its plan": talks.filter(({ user, steps }) =>
    answersTo(user).some(
      (text) => ![STORE_FAULT, /not done it again/, ...steps.map(([, wanted]) => wanted)].some((one) => one.test(text)),
    ),
  ).length,
  "scheduled posts other than one": Math.abs(slack.posts(room).length - postsBefore - 1),
  "servers unhealthy at the end": health.filter((status) => status !== 200).length,
  "logs and replies with the password": [...logs.flat(), ...talks.flatMap(({ user }) => answersTo(user))].filter(
    (line) => line.includes(new URL(address).password),
  ).length,
};
console.log(
  `${totals.messages} messages in ${totals.deliveries} deliveries, ${totals.kills} kills and one crash of the database: ` +
    `${acknowledged.length} of ${changes.length} changes acknowledged, ${totals.unanswered} messages unanswered, ` +
    `${talks.filter(({ user }) => answersTo(user).some((text) => /not done it again/.test(text))).length} told of a repeat, ` +
    `${talks.filter(({ user }) => answersTo(user).some((text) => STORE_FAULT.test(text))).length} told of the outage.`,
);
for (const [what, count] of Object.entries(faults)) console.log(`  ${what}: ${count}${count > 0 ? " MISSED" : ""}`);
if (Object.values(faults).some(Boolean) || acknowledged.length < 0.95 * changes.length) process.exitCode = 1;
await Promise.all([store.close(), slack.close()]);
await drop();
folder.remove();

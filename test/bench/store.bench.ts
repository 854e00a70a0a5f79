import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { quantile } from "../../src/numbers.js";
import { emptySchema, SERVER, sql } from "../store/postgres-server.js";
import { scratchFolder, startScript } from "../support/program.js";

const WARM_UP = 30;
const RECORDS = 200;
const TARGET = 2;
const folder = scratchFolder();

const month = (step: number) => new Date(Date.UTC(1990, step)).toISOString().slice(0, 7);

async function startTeam(people: number, periods: number) {
  const rows = Array.from({ length: people * periods }, (_, at) => {
    return `p${at % people},${month(Math.floor(at / people))},${3 + ((at * 7) % 5)},${(at % 7) % 4}`;
  });
  writeFileSync(join(folder.path, "history.csv"), ["person,period,output,phd", ...rows].join("\n"));
  const { address, drop } = await emptySchema();
  const replicas = [0, 1].map(() => startScript(folder.path, ["--data", address]));
  async function timed(replica: number, command: string) {
    const began = performance.now();
    const answer = await replicas[replica].ask(command);
    if (!answer.ok) throw new Error(answer.error.message);
    return performance.now() - began;
  }
  await timed(0, "import history.csv");
  let count = 0;
  return {
    /** New rows and corrections of old ones, by turns. */
    record(replica: number) {
      const [person, step] = [
        (++count * 37) % people,
        count % 2 ? periods + Math.floor(count / people) : count % periods,
      ];
      return timed(replica, `record p${person} ${month(step)} output ${3 + (count % 5)} phd 1`);
    },
    async stop() {
      await Promise.all(replicas.map(({ stop }) => stop()));
      await drop();
    },
  };
}

const logPosition = async () => Number((await sql(SERVER, "SELECT pg_current_wal_lsn() - '0/0' AS at"))[0].at);

/** The two teams take turns, so that a busy moment slows both. */
async function compare(small, large, replicaFor: (run: number) => number) {
  const times: number[][] = [[], []];
  for (let run = 0; run < WARM_UP + RECORDS; run++) {
    for (const [at, team] of [small, large].entries()) times[at].push(await team.record(replicaFor(run)));
  }
  return times.map((list) => quantile(list.slice(WARM_UP), 0.5));
}

if (!SERVER) console.log("Skipped: it needs PostgreSQL. Run: .ci/postgres npm run bench store");
for (const [people, periods] of SERVER
  ? [
      [500, 400],
      [5000, 40],
    ]
  : []) {
  const [small, large] = [await startTeam(50, 40), await startTeam(people, periods)];
  for (const [how, replicaFor] of [
    ["one process", () => 0],
    ["two replicas in turn", (run: number) => run % 2],
  ] as const) {
    const [few, many] = await compare(small, large, replicaFor);
    const met = many <= TARGET * few;
    console.log(
      `record, ${how}: median ${few.toFixed(1)} ms at 50 × 40 rows and ${many.toFixed(1)} ms at ${people} × ${periods}, ` +
        `${(many / few).toFixed(2)} times (target ${TARGET})${met ? "" : " MISSED"}`,
    );
    if (!met) process.exitCode = 1;
  }
  const before = await logPosition();
  for (let run = 0; run < WARM_UP; run++) await large.record(0);
  console.log(`  write-ahead log for one record: ${Math.round(((await logPosition()) - before) / WARM_UP / 1024)} KB`);
  await Promise.all([small.stop(), large.stop()]);
}
folder.remove();

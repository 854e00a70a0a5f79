import { createBot } from "../../src/program/bot.js";
import { memoryStore } from "../../src/store/memory-store.js";
import { runJob } from "../../src/workers/jobs/jobs.js";
import { Study } from "../../src/workers/jobs/study.js";
import { inBands, KINDS, meanOf, trials } from "../commands/ask/calibration.js";
import { count } from "../commands/ask/workplaces.js";

const SEEDS = count(60, (seed) => 1000 + seed);
/** The most that a band's mean chance may differ from how often its targets were reached. */
const TOLERANCE = 0.06;

async function pace(state, today: Date) {
  let study: Study | undefined;
  const analyst = {
    ask: (subject, job, query) => {
      study ??= new Study(subject.panel());
      return runJob(study, job, query);
    },
    close: async () => {},
  };
  const now = () => today;
  const from = { platform: "slack", id: "U1", standing: "staff" } as const;
  const parts = {
    store: memoryStore(state, now),
    analyst,
    log: { info() {}, warn: console.warn, error: console.error },
    now,
    firstManagers: [from.id],
    couriers: {},
    confirms: false,
  };
  const answer = await createBot(parts).bot.answer({
    from,
    text: "pace in 2026-Q1 in full",
    mentions: [],
    attachments: [],
  });
  return "data" in answer ? answer.data : undefined;
}

const found = await trials(SEEDS, pace);
const percent = (trial, key: string) => `${Math.round(100 * meanOf(trial, key))}%`.padStart(4);
for (const level of ["person", "team"]) {
  const own = found.filter((trial) => trial.level === level);
  console.log(`${own.length} targets of a ${level}: the 80% range held ${percent(own, "covered")}`);
  for (const band of inBands(own, 5)) {
    console.log(`  said ${percent(band, "chance")}, reached ${percent(band, "reached")} (${band.length})`);
    if (level === "person" && Math.abs(meanOf(band, "chance") - meanOf(band, "reached")) > TOLERANCE)
      process.exitCode = 1;
  }
  for (const kind of Object.keys(KINDS))
    console.log(
      `  ${kind}: range held ${percent(
        own.filter((trial) => trial.kind === kind),
        "covered",
      )}`,
    );
}

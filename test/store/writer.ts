// A second process for the tests: records COUNT rows for NAME, and prints each period once it has been acknowledged.
import { readFileSync, writeSync } from "node:fs";
import { openStore } from "../../src/store/open.js";
import { edit, record, recordMany, withRow } from "./edits.js";

const [path, task, name, count] = process.argv.slice(2);
const store = await openStore(path);
const say = (line: unknown) => writeSync(1, `${line}\n`);
const periods = Array.from({ length: Number(count) }, (_, at) => 1000 + at);

if (task === "in turn") for (const period of periods) await record(store, name, period).then(() => say(period));
if (task === "at once") {
  say("ready");
  await Promise.all(periods.map((period) => record(store, name, period)));
}
if (task === "too much") {
  const before = await store.read();
  await recordMany(store, name, Number(count)).catch((error) => say(error.code));
  say((await store.read()) === before ? "memory unchanged" : "memory changed");
  await record(store, "Small", 2000);
}
if (task === "stall") {
  await edit(store, "stalled", (state) => {
    say("holding");
    readFileSync(0);
    return withRow(state, name, 2000, 1);
  }).catch((error) => say(error.code));
}

import { nameKey } from "../../team/names.js";
import { type Answers, answer, type Menu, menu } from "../answers.js";
import type { ImportContext } from "../context.js";

import type { Applied } from "../reduce/apply.js";
import { nameOf, question, whichOf } from "../table.js";
import type { Kind, Mapping } from "./mapping.js";

/** Fewer rows than this say little, whatever their share. */
const FEWEST = { dropped: 5, rows: 8 };
const SHARE = { undated: 0.25, unassigned: 0.5, people: 0.8 };
const OPTIONS_ASKED = 4;

const LISTS: Kind[] = ["events", "papers"];
/** The kinds that take each word. Those with none must have had their effect in reading. */
const TAKEN_BY: Partial<Record<keyof Answers, Kind[]>> = {
  as: ["roster"],
  end: ["roster"],
  target: ["table"],
  duplicates: ["table"],
  period: ["table", ...LISTS],
  output: ["table", ...LISTS],
  resources: ["table", ...LISTS],
  traits: ["table", ...LISTS],
  unit: ["table", ...LISTS],
  year: [],
  values: [],
  sheet: [],
  skip: [],
};

/** Asks, unless the user has chosen that very column or nobody is there; then it warns. */
function doubt(text: string, key: "person" | "period", { answers, pinned, menus, warnings }: ImportContext): void {
  const offer = menus.get(key);
  if (!offer || pinned || answers[key]) return void warnings.add(`${text}.`);
  throw whichOf(text, menu(key, offer.options.slice(0, OPTIONS_ASKED)));
}

function checkWords(kind: Kind, { resources, rows }: Applied["read"], context: ImportContext): void {
  const { answers, used, pinned, warnings } = context;
  const isResource = (name: string): boolean => resources.some((other) => nameKey(other) === nameKey(name));
  const idle = (Object.keys(answers) as (keyof Answers)[]).find((key) => {
    if (key === "held" || key === "spent") return !answers[key]?.every(isResource);
    if (key === "year" && rows.every(({ period }) => period.startsWith(answers.year ?? ""))) return false;
    const isTaken = TAKEN_BY[key]?.includes(kind) ?? true;
    return !isTaken && !used.has(key) && String(answers[key]) !== "none";
  });
  if (!idle) return;
  const text = `${answer(idle, String(answers[idle]))} has no effect on this file, so it may not be read as you meant`;
  if (pinned) return void warnings.add(`${text}.`);
  const offer: Menu = menu(idle, [{ value: "auto", label: `Without ${idle}=` }]);
  throw question(`${text}. Add ${answer(idle, "auto")} to go on without it.`, offer);
}

/** Looks at what a mapping gave, before it is offered. */
export function check(mapping: Mapping, { read, account }: Applied, context: ImportContext): void {
  const { kind, people, dates, keepsFinished } = mapping;
  const { counted, passedOver } = account;
  const { undated = 0, unassigned = 0 } = passedOver;
  const isMany = (dropped: number, share: number): boolean =>
    dropped >= FEWEST.dropped && dropped >= share * (dropped + counted);
  if (keepsFinished && isMany(undated, SHARE.undated))
    doubt(`${undated} finished rows have no date under ${nameOf(dates[0])}, and ${counted} count`, "period", context);
  const who = nameOf(people[0]);
  if (kind === "events" && isMany(unassigned, SHARE.unassigned))
    doubt(`${unassigned} finished rows name nobody under ${who}, and ${counted} count`, "person", context);
  const known = new Set(context.team.people.map(({ name }) => name));
  const strangers = read.people.filter(({ name }) => !known.has(name)).length;
  const periods = new Set(read.rows.map(({ period }) => period)).size;
  const isSpread = kind === "events" || (kind === "table" && people[0].title !== "person" && periods > 2);
  const rows = Math.max(counted, kind === "table" ? read.rows.length : 0);
  const crowd = `${who} gives ${read.people.length} people for ${counted} rows, so it may not be who did the work`;
  if (isSpread && counted >= FEWEST.rows && strangers >= SHARE.people * rows) doubt(crowd, "person", context);
  checkWords(kind, read, context);
}

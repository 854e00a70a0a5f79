import { managesUnit } from "../../access/roles.js";
import { AllotError } from "../../errors.js";
import { readUnit } from "../../language/exact/clauses.js";
import type { Sentence } from "../../language/exact/sentence.js";
import type { Slots } from "../../language/plain/slots.js";
import { is } from "../../language/plain/terms/term.js";
import { takePeriod } from "../../language/plain/when.js";
import type { Binder, Wording } from "../../language/plain/wording.js";
import { resourceName } from "../../reply/figures.js";
import type { Request } from "../../request.js";
import { readTiming } from "../../schedule/timing.js";
import type { Person } from "../../team/team.js";
import type { RowEntry } from "../edit/team/read-row.js";
import { rowOf } from "../edit/team/rows.js";
import { isExpected } from "./due.js";

const RECURS = /\b(?:every|each|\w+ly|\w+days)\b/i;

/** Only someone on the team can speak of their own figures. */
function own(command: string, bind: (slots: Slots) => object | undefined): Binder {
  return (slots) => {
    const args = slots.directory.role.person && bind(slots);
    return args && { command, args };
  };
}

/** Elsewhere "next" follows the latest row, which would make it this week here. */
function takeBegun(slots: Slots): string | undefined {
  if (!slots.find("time").some(({ typed }) => /^next/i.test(typed))) return takePeriod(slots, "gone");
  throw new AllotError("bad_value", `Tell me once that ${slots.overview.span} is under way.`);
}

/** "Send a check-in every Friday at 3pm". A timing has a grammar of its own. */
function scheduling(sentence: Sentence): Request | undefined {
  const opening =
    "^please? send|set_up|start|run|do out? the_leads|each_lead|everyone? a|the? check-in|checkin|check_in form?";
  if (!sentence.take(opening) || !RECURS.test(sentence.pass((rest) => ({ rest })).rest)) return undefined;
  const { timezone } = sentence.vocabulary.overview.team.settings;
  const { timing } = sentence.pass((text) => readTiming(text, timezone));
  const unit = readUnit(sentence);
  sentence.ignore("leads lead each managers");
  sentence.finish();
  return { command: "schedule", args: { verb: "add", timing, checkIn: { unit } } };
}

function checkIn(verb: string): Binder {
  return (slots) => ({ command: "checkin", args: { verb, period: takePeriod(slots, "gone"), unit: slots.unit() } });
}

/** Copies amounts into the latest period if some are lacking there, or else into the next. */
function same(slots: Slots): Request | undefined {
  const { overview, directory } = slots;
  const { calendar, latest, next } = overview;
  const isRepeat = /\b(?:same|unchanged|copy|carry|repeat)/i.test(slots.situation.text);
  if (!calendar || !latest || !next || !slots.has("R") || !isRepeat) return undefined;
  const resource = slots.resource();
  const people = directory.people.filter(({ unit }) => managesUnit(directory.role, unit));
  const lacks = (person: Person, period: string): boolean =>
    isExpected(person, period, overview) && rowOf(overview, person, period)?.amounts[resource.id] === undefined;
  const isFilled = !people.some((person) => lacks(person, latest) && overview.hasAmount(person, resource));
  const times = slots.take("time");
  const period = times.find((slot) => is(slot, "NEXT"))?.time?.coming?.first ?? (isFilled ? next : latest);
  // "Last sprint" is the one before that which is being filled in, even if that is the latest recorded.
  const named = times.find((slot) => !is(slot, "NEXT") && !/^(?:last|prev)/i.test(slot.typed));
  const source = named?.time?.gone?.first ?? calendar.shift(period, -1);
  const entries = people.flatMap((person): RowEntry[] => {
    const amount = rowOf(overview, person, source)?.amounts[resource.id];
    const isWanted = amount !== undefined && lacks(person, period);
    return isWanted ? [{ person: person.id, period, amounts: [[resource.name, amount]] }] : [];
  });
  if (entries.length > 0) return { command: "record", args: { entries, asList: true } };
  throw new AllotError("no_data", `No amounts of ${resourceName(resource)} are recorded for ${source}.`);
}

export const CHECK_IN_WORDING: Wording = {
  examples: "check-ins",
  intents: {
    report: own("report", (slots) => ({
      period: takeBegun(slots),
      output: slots.number(),
      amounts: slots.find("number", "held").map((slot) => ({
        resource: (slots.resourceAt(slot) ?? slots.resource()).id,
        amount: slots.valueAt(slot),
      })),
    })),
    away: own("report", (slots) => ({ period: takeBegun(slots), away: true, amounts: [] })),
    wish: own("wish", (slots) => {
      const amount =
        slots.number() ?? (slots.has("R") ? slots.ask("number", "How much would you like in all?") : undefined);
      const more = (!slots.gap && (slots.flag("more") || slots.has("MORE"))) || undefined;
      if (amount === undefined) return undefined;
      return { amount, more, resource: slots.resource().id, period: takePeriod(slots, "coming") };
    }),
    myManager: own("my manager", () => ({})),
    requests: () => ({ command: "requests", args: { verb: "list" } }),
    decide: (slots) => ({
      command: "requests",
      args: { verb: slots.flag("no") ? "decline" : "accept", person: slots.person()?.id },
    }),
    form: checkIn("form"),
    late: checkIn("late"),
    nudge: checkIn("nudge"),
    selfReport: (slots) => ({
      command: "checkin",
      args: { verb: "self-report", on: !slots.flag("off"), unit: slots.unit() },
    }),
    same,
  },
  grammar: scheduling,
};

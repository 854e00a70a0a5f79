import { isManager } from "../../access/roles.js";
import { AllotError } from "../../errors.js";
import type { Slots } from "../../language/plain/slots.js";
import { is } from "../../language/plain/terms/term.js";
import { rangeAt, stepsTo, takeHorizon } from "../../language/plain/when.js";
import type { Binder, Wording } from "../../language/plain/wording.js";
import { readRecordQuestion } from "../../language/record/read-record.js";
import type { PeriodRange } from "../../language/text/periods.js";
import type { Request } from "../../request.js";
import type { Person } from "../../team/team.js";
import type { ForecastArgs } from "../ask/forecast/read-forecast.js";
import { amountFrom } from "./amounts.js";

/** What the requests of these commands have in common. */
interface Asked extends Partial<ForecastArgs> {
  people?: number[];
  by?: string;
  resource?: string;
}

/** A question on the record is easily taken for one of these. */
const LOOKS = "compare team about similar budget everyone plans health missing explain help chat".split(" ");

const ids = (people: Person[]): number[] => people.map(({ id }) => id);

/** "And historically?" is still about the person last spoken of. */
function carriedOver(slots: Slots): Asked {
  const { subjects } = slots.situation;
  const continues = is(slots.all[0], "and", "what about", "how about") && !slots.has("TEAM", "U");
  return continues && subjects.length === 1 ? { person: subjects[0].id } : {};
}

function takeHoldings(
  slots: Slots,
  person: number | undefined,
  earlier: ForecastArgs["holdings"],
): ForecastArgs["holdings"] {
  const { overview } = slots;
  const holder = person === undefined ? slots.directory.role.person : overview.person(person);
  const said = slots.find("number", "with", "up", "down").map((slot) => {
    const spoken =
      earlier.length === 1 ? overview.team.resources.find(({ id }) => id === earlier[0].resource) : undefined;
    const resource = slots.resourceAt(slot) ?? spoken ?? slots.resource();
    const today =
      earlier.find((holding) => holding.resource === resource.id)?.amount ??
      (holder ? overview.latestAmount(holder, resource) : 0);
    if (slot.role === "with" && !is(slot, "PERCENT")) slots.valueAt(slot);
    const amount = amountFrom(slot, today, overview.isWhole(resource), slots);
    if (overview.isWhole(resource) && amount > 0 && amount < 1)
      throw new AllotError("bad_value", `This team counts ${resource.name} in whole numbers.`);
    return { resource: resource.id, amount };
  });
  const kept = earlier.filter(({ resource }) => !said.some((holding) => holding.resource === resource));
  // The forecast shows several amounts of one resource side by side anyway.
  const isSole = ({ resource }: { resource: string }): boolean =>
    said.filter((one) => one.resource === resource).length === 1;
  return slots.take("number", "or").length > 0 ? [] : [...kept, ...said.filter(isSole)];
}

function forecast(slots: Slots, earlier: Asked = {}): Request | undefined {
  const people = slots.people();
  if (people.length > 1) return { command: "compare", args: { people: ids(people), by: "output" } };
  const unit = slots.unit();
  const isForAll = slots.flag("all") || unit !== undefined;
  const person = people[0]?.id ?? (isForAll ? undefined : earlier.person);
  const isInherited = person !== undefined || earlier.person === undefined;
  const holdings = takeHoldings(slots, person, isInherited ? (earlier.holdings ?? []) : []);
  // An amount for the whole team is a budget to share out.
  const isShared = person === undefined && isManager(slots.directory.role) && !slots.has("EACH");
  if (isShared && slots.find("number", "with", "up", "down").length > 0) return undefined;
  const { range, count } = takeHorizon(slots, earlier.during);
  const kept = { during: earlier.during, ahead: earlier.ahead, count: earlier.count };
  const when = range ? { during: range } : count === undefined ? kept : { count };
  const args = { person, unit: person === undefined ? (unit ?? earlier.unit) : undefined, holdings, ...when };
  return { command: "forecast", args: args satisfies ForecastArgs };
}

function history(slots: Slots, earlier: Asked = {}): Request | undefined {
  const person = slots.person()?.id ?? (slots.flag("all") ? undefined : earlier.person);
  const times = slots.find("time");
  const ranges = times.map((slot) => rangeAt(slot, "gone", slots, earlier.during));
  const isOpen = slots.take("time", "since").length > 0;
  if (
    ranges.some(
      (range, at) =>
        stepsTo(range.first, slots) > 1 ||
        (is(times[at], "NEXT") && range.first !== range.last && stepsTo(range.first, slots) > 0),
    )
  )
    return undefined;
  const isNamed = ranges.length === 1 && ranges[0].label !== "" && !isOpen;
  const during: PeriodRange | undefined = isNamed
    ? ranges[0]
    : ranges.length > 0 || isOpen
      ? undefined
      : earlier.during;
  return { command: "history", args: { person, during } };
}

/** A month with no year, in a message with no tense, is whichever is nearer. */
function tenseless(slots: Slots): Request | undefined {
  const [slot] = slots.find("time");
  if (!slot) return undefined;
  const isGone = stepsTo(rangeAt(slot, "nearer", slots).last, slots) <= 0;
  return isGone ? history(slots) : forecast(slots);
}

function compare(by: "output" | "response" | "trend"): Binder {
  return (slots) => {
    const { subjects, recent } = slots.situation;
    const named = slots.people();
    const spoken =
      slots.flag("them") || slots.flag("that")
        ? subjects.length > 1 || named.length > 0
          ? subjects
          : recent.slice(0, 2).reverse()
        : [];
    const all = [...new Set([...spoken, ...named])];
    if (slots.flag("them") && all.length < 2)
      throw new AllotError("not_understood", "Whom shall I compare? Give their names.");
    const isRanking =
      slots.flag("all") || (slots.flag("that") && named.length === 0) || (all.length === 1 && by === "output");
    slots.use(
      ...slots.find("time").filter((slot) => by === "trend" || !is(slot, "LAST")),
      ...slots.find("length"),
      ...slots.find("rate"),
    );
    const hasResource = by === "response" && slots.overview.team.resources.length > 0;
    const resource = hasResource ? slots.resource().id : undefined;
    return { command: "compare", args: { people: isRanking ? [] : ids(all), by, resource, unit: slots.unit() } };
  };
}

function similar(slots: Slots): Request {
  const people = slots.people();
  const subject = people.find((person) => person.id < 0 || slots.overview.isNovice(person)) ?? people[0];
  return { command: "similar", args: { person: subject?.id } };
}

/** What is said of the answer, such as "only 2?", is the question's premise and sets nothing. */
function passOverPremise(slots: Slots): void {
  slots.use(...slots.all.filter((slot) => !is(slot, "P", "NAME", "LAST", "U") && slot.role !== "?"));
}

function whyPlan(slots: Slots): Request {
  const [person, versus] = slots.people();
  passOverPremise(slots);
  slots.take("time");
  return { command: "why", args: { person: person?.id, versus: versus?.id, ask: { unit: slots.unit() } } };
}

function whyForecast(slots: Slots): Request {
  const { last, subjects } = slots.situation;
  const named = slots.people()[0];
  const { range, count } = takeHorizon(slots);
  passOverPremise(slots);
  const shown: Asked = last?.command === "forecast" ? Object(last.args) : {};
  const person = named?.id ?? (subjects.length === 1 && !slots.flag("all") ? subjects[0].id : undefined);
  const { holdings = [], during, ahead, unit } = shown.person === person ? shown : {};
  const when = range && count !== 1 ? { during: range } : { during, ahead };
  return {
    command: "why forecast",
    args: { person, unit: slots.unit() ?? unit, holdings, ...when } satisfies ForecastArgs,
  };
}

function why(slots: Slots): Request {
  const { last, plan } = slots.situation;
  const isOfForecast = last !== undefined && ["forecast", "why forecast", "history", "about"].includes(last.command);
  if (!isOfForecast && plan && last?.command !== "compare" && last?.command !== "similar") return whyPlan(slots);
  if (isOfForecast || slots.has("P")) return whyForecast(slots);
  const { by = "similarity" }: Asked = Object(last?.args);
  if (last?.args) return { command: "explain", args: { topic: by === "output" ? "forecast" : by } };
  throw new AllotError("not_understood", "What shall I explain? Ask for a forecast or a plan first, or name someone.");
}

function compareAgain(slots: Slots, earlier: Asked): Request | undefined {
  const { people: before = [] } = earlier;
  const [named, added, dropped] = [slots.people(), slots.people("add"), slots.people("out")].map(ids);
  const resource = earlier.by === "response" ? slots.resources()[0]?.id : undefined;
  const isAll = slots.flag("all");
  const by =
    ["trend", "response"].find((measure) => slots.flag(measure)) ??
    (slots.take("output", "output").length > 0 ? "output" : earlier.by);
  const unit = slots.unit() ?? earlier.unit;
  if (slots.taken.size === 0 || (dropped.length > 0 && before.length === 0)) return undefined;
  const kept = isAll || named.length > 1 || (named.length === 1 && before.length <= 1) ? [] : before;
  const people = [...new Set([...kept, ...named, ...added])].filter((id) => !dropped.includes(id));
  return {
    command: "compare",
    args: {
      ...earlier,
      people,
      by,
      unit,
      resource: by === "response" ? (resource ?? earlier.resource ?? slots.resource().id) : undefined,
    },
  };
}

function again(slots: Slots, { command, args }: Request): Request | undefined {
  const earlier: Asked = Object(args);
  if (command === "query" || command === "pace") return undefined;
  if (command === "compare") return compareAgain(slots, earlier);
  const [time] = slots.find("time");
  const direction = command === "history" ? "gone" : "coming";
  const isGone = time
    ? stepsTo(rangeAt(time, direction, slots, earlier.during).last, slots) <= 0
    : command === "history";
  let request: Request | undefined;
  if (!time && ["similar", "about", "model"].includes(command)) {
    request = { command, args: { ...earlier, person: slots.person()?.id } };
  } else {
    request = isGone
      ? history(slots, earlier)
      : forecast(slots, command === "history" ? { person: earlier.person } : earlier);
  }
  if (slots.taken.size === 0) return undefined;
  return command === "why forecast" && request?.command === "forecast" ? { ...request, command } : request;
}

function outranks({ command, args }: Request, own: Request | undefined, text: string): boolean {
  const { people, ...query } = Object(own?.args);
  const isBare = own?.command === "query" && Object.values(query).every((value) => value === undefined);
  // A month with no year may be one to come, and a person's whole history is more than its total.
  if (command === "forecast") return own?.command !== "history";
  if (command === "history") return !(isBare && people?.length === 1) || /total|how m|altogether|in all/i.test(text);
  if (command === "compare" && Object(args).by === "response")
    return own === undefined || query.per !== undefined || query.during !== undefined;
  return LOOKS.includes(command);
}

export const ASK_WORDING: Wording = {
  examples: "ask",
  intents: {
    forecast: (slots) => forecast(slots, carriedOver(slots)),
    history: (slots) => history(slots, carriedOver(slots)),
    tenseless,
    compare: compare("output"),
    response: compare("response"),
    trend: compare("trend"),
    similar,
    why,
    whyPlan,
    // After a plan, "her number" is her share of it.
    whyForecast: (slots) => (slots.has("FORECAST", "O") || !slots.situation.last ? whyForecast(slots) : why(slots)),
    whyPast: () => {
      throw new AllotError("not_understood", "I have the figures for past periods, but not the reasons behind them.");
    },
    team: (slots) => {
      slots.people();
      slots.unit();
      return { command: "team", args: {} };
    },
    about: (slots) => {
      const person = slots.person() ?? slots.directory.role.person ?? slots.askPerson("About whom?");
      return { command: "about", args: { person: person.id, asFile: false } };
    },
    model: (slots) => ({ command: "model", args: { person: slots.person()?.id } }),
  },
  grammar: readRecordQuestion,
  outranks,
  again: {
    after: ["query", "pace", "forecast", "why forecast", "history", "compare", "similar", "about", "model"],
    bind: again,
  },
};

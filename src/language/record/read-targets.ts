import { isManager } from "../../access/roles.js";
import { AllotError } from "../../errors.js";
import type { Grain } from "../../team/period.js";
import { rangeName } from "../../team/times.js";
import type { Part, Parts } from "./parts.js";
import { dropUnitWords } from "./read-query.js";
import { readTimes, type Tense } from "./read-times.js";

export interface Aim {
  person?: number;
  unit?: string;
  period?: string;
  amount?: number;
}

/** Whose target, for which period, and how much. Parts that it cannot place are left. */
export function readAim(parts: Parts, tense: Tense): Aim {
  const { role } = parts.vocabulary.directory;
  dropUnitWords(parts);
  // Of two years, as in "target 2000 in 2027", one is the amount: the one beside the output's name, else the furthest from now.
  const years = parts.has("number|remove")
    ? []
    : parts.all.filter(({ kind, text }) => kind === "time" && /^\d{4}$/.test(text));
  const away = ({ text }: Part): number => Math.abs(Number(text) - parts.vocabulary.now.getUTCFullYear());
  const [furthest] = years.toSorted((one, other) => away(other) - away(one));
  const counted = years.find((part) => parts.all[parts.all.indexOf(part) + 1]?.measure) ?? furthest;
  const whole = parts.all.filter(({ moment }) => moment && "range" in moment);
  if (counted && whole.length > 1)
    parts.all[parts.all.indexOf(counted)] = { kind: "number", text: counted.text, number: Number(counted.text) };

  const amount = parts.take("atLeast|to? number")?.[1]?.number;
  const times = readTimes(parts, tense);
  const [time] = times;
  if (times.length > 1 || (time && (time.from !== time.to || !time.from))) {
    const said = times.map((range) => rangeName(range) || "all time").join(" and ");
    throw new AllotError(
      "bad_value",
      `A target is for one period, such as a month, a quarter or a year, and not for ${said}.`,
    );
  }
  const [subject] = parts.take("person|unit") ?? [];
  const isSelf = parts.flag("self") && !(isManager(role) && parts.has("everyone|who|unitWord"));
  if (parts.all.every(({ measure }) => (measure ?? "output") === "output")) parts.each("measure");
  parts.each("everyone|unitWord|total|result|by");
  return {
    person: subject?.person ?? (isSelf && !subject ? role.person?.id : undefined),
    unit: subject?.unit,
    period: time?.from,
    amount,
  };
}

export function readTarget(
  parts: Parts,
): Omit<Aim, "amount"> & { amount?: number | null; each?: boolean; every?: Grain } {
  const isForAll = parts.all.some(({ text }) => /^every(?:one|body)$/i.test(text)) && !parts.has("total");
  const every = (parts.take("each|per span") ?? (parts.has("number") ? parts.take("span|spanly") : undefined))?.at(
    -1,
  )?.span;
  const each = parts.take("each|per who", "each") !== undefined || isForAll || undefined;
  const { amount, ...aim } = readAim(parts, "coming");
  parts.each("target|set|change|received|to");
  return { ...aim, each, every, amount: amount === undefined && parts.flag("remove") ? null : amount };
}

export function readPace(parts: Parts): Omit<Aim, "amount"> & { target?: number } {
  const { amount, ...aim } = readAim(parts, "nearest");
  parts.each(
    "target|track|behind|reach|future|doing|who|each|howMuch|howMany|more|past|produced|to|from|versus|above|below|not|share",
  );
  // "How many leads would it take?" is answered by what would close the gap.
  if (amount === undefined) parts.each("measure");
  return { ...aim, target: amount };
}

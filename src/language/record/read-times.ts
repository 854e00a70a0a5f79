import type { Overview } from "../../team/overview.js";
import {
  countPeriod,
  enclosing,
  fitsIn,
  isBefore,
  isWithin,
  parsePeriod,
  type Range,
  shiftPeriod,
} from "../../team/period.js";
import { endsOf, only, periodNow, rangeBefore, yearsEarlier } from "../../team/times.js";
import { toDate } from "./moments.js";
import type { Part, Parts } from "./parts.js";

/** Which year a bare "Q2" is in: that of the latest one recorded, of the nearest one, or of the next to end. */
export type Tense = "past" | "nearest" | "coming";

function rangeIn(part: Part | undefined): Range | undefined {
  return part?.moment && "range" in part.moment ? part.moment.range : undefined;
}

function yearOf(part: Part | undefined): number | undefined {
  return Number.parseInt(rangeIn(part)?.to ?? "", 10) || undefined;
}

function isYear(range: Range | undefined): boolean {
  return range?.from === range?.to && /^\d{4}$/.test(range?.from ?? "");
}

function usualYear(suffix: string, tense: Tense, overview: Overview): number {
  const year = Number(periodNow("year", overview));
  const { grain, index } = parsePeriod(`${year}${suffix}`) ?? { grain: "year", index: year };
  const ahead = index - countPeriod(periodNow(grain, overview)).index;
  if (tense === "coming") return ahead < 0 ? year + 1 : year;
  const perYear =
    countPeriod(periodNow(grain, overview)).index - countPeriod(yearsEarlier(periodNow(grain, overview), 1)).index;
  if (tense === "nearest") return ahead >= perYear / 2 ? year - 1 : ahead < -perYear / 2 ? year + 1 : year;
  const latest =
    overview.latest && overview.grain && fitsIn(overview.grain, grain) ? enclosing(overview.latest, grain) : undefined;
  const last = latest ?? periodNow(grain, overview);
  const lastYear = Number.parseInt(last, 10);
  return isBefore(last, `${lastYear}${suffix}`) ? lastYear - 1 : lastYear;
}

/** Gives each "Q2" its year: the one beside it, else that of the next or the previous time, else the usual one. */
function settleYears({ all, vocabulary }: Parts, tense: Tense): void {
  const yearless = all.filter(({ moment }) => moment && "ends" in moment).reverse();
  const spent = new Set<Part>();
  for (const part of yearless) {
    if (!part.moment || !("ends" in part.moment)) continue;
    const at = all.indexOf(part);
    const beside = [all[at + 1], all[at - 1]].find((other) => isYear(rangeIn(other)) && !spent.has(other));
    const isInRange = ["to", "until", "time"].includes(all[at + 1]?.kind);
    const others = [...all.slice(at + 1), ...all.slice(0, at).reverse()];
    const dated = others.find((other) => yearOf(other) && (isInRange || !isYear(rangeIn(other)) || spent.has(other)));
    const [first, last] = part.moment.ends;
    let year = yearOf(beside ?? dated) ?? usualYear(first, tense, vocabulary.overview);
    // "November to February 2026" begins in 2025.
    const end = isInRange && !beside && all[at + 1].kind !== "time" ? rangeIn(all[at + 2])?.to : undefined;
    if (end?.length === `${year}${first}`.length && isBefore(end, `${year}${first}`)) year--;
    if (beside) spent.add(beside);
    const range = { from: `${year}${first}`, to: `${year}${last}` };
    if (parsePeriod(range.from) && parsePeriod(range.to)) part.moment = { range };
    else part.kind = "unknown";
  }
  for (const part of spent) all.splice(all.indexOf(part), 1);
}

/** "The month of March" and "the year 2025" are just times. */
function dropSpans({ all }: Parts): void {
  for (let at = all.length - 2; at >= 0; at--) {
    const { from, to } = rangeIn(all[at + 1]) ?? {};
    const isSame = from && from === to && all[at].kind === "span" && countPeriod(from).grain === all[at].span;
    if (isSame && !["by", "each", "per"].includes(all[at - 1]?.kind)) all.splice(at, 1);
  }
}

/** Joins the ends of each range. With `isComparison`, a lone "2025 to 2026" stays two times. */
function joinRanges(parts: Parts, isComparison: boolean): void {
  const { all, vocabulary } = parts;
  const isLone = isComparison && all.filter(({ kind }) => kind === "time").length === 2;
  function join(patterns: string[], range: (first: Range, last: Range) => Range): void {
    for (const pattern of patterns) {
      for (let before = [...all], run = parts.take(pattern); run; before = [...all], run = parts.take(pattern)) {
        const times = run.flatMap((part) => (part?.kind === "time" ? [part] : []));
        const [first, last] = [times[0], times[times.length - 1]].map(rangeIn);
        const text = run.flatMap((part) => part?.text ?? []).join(" ");
        const taken = run.flatMap((part) => (part ? [before.indexOf(part)] : []));
        const joined: Part =
          first && last ? { kind: "time", text, moment: { range: range(first, last) } } : { kind: "unknown", text };
        all.splice(taken[0], taken.length, joined);
      }
    }
  }
  if (isLone) return;
  const step = (period: string | undefined, steps: number): string | undefined => period && shiftPeriod(period, steps);
  join(["from|since? time to|until time", "between time time"], (first, last) => ({ from: first.from, to: last.to }));
  join(["from|since? time onwards", "since time"], ({ from }) => ({ from }));
  join(["after time"], ({ to }) => ({ from: step(to, 1) }));
  join(["before time"], ({ from }) => ({ to: step(from, -1) }));
  join(["until time"], ({ to }) => ({ to }));
  // "From 2022" is open, but "papers from last year" is not.
  const isOpen = (part: Part, at: number): boolean =>
    part.kind === "from" &&
    /^\d{4}$/.test(all[at + 1]?.text) &&
    isBefore(all[at + 1].text, shiftPeriod(periodNow("year", vocabulary.overview), -1));
  if (all.some(isOpen)) join(["from time"], ({ from }) => ({ from }));
}

export function aYearEarlier(range: Range, overview: Overview, years = 1): Range {
  const { from, to } = range.to ? range : endsOf(range, overview);
  return { from: from && yearsEarlier(from, years), to: to && yearsEarlier(to, years) };
}

/** The times that a question names, in order. */
export function readTimes(parts: Parts, tense: Tense, isComparison = false): Range[] {
  const { overview } = parts.vocabulary;
  settleYears(parts, tense);
  dropSpans(parts);
  joinRanges(parts, isComparison);
  const times = parts.each("time");
  const base = times.map(rangeIn).find((range) => range?.from);
  // "Against this time last year" stands beside this year so far.
  if (!base && times.length === 1 && times[0].moment && "isToDate" in times[0].moment) {
    const { from, to = from } = toDate("year", overview);
    const sofar = { from, to: to && overview.latest && isWithin(overview.latest, { from, to }) ? overview.latest : to };
    return [...(isComparison || parts.has("versus") ? [sofar] : []), aYearEarlier(sofar, overview)];
  }
  return times.map(({ moment }): Range => {
    if (!moment || "ends" in moment) return {};
    if ("range" in moment) return moment.range;
    const { from, to } = base?.to ? base : endsOf(base ?? {}, overview);
    if (!from || !to)
      return only(periodNow(moment.before === "period" ? (overview.grain ?? "year") : moment.before, overview, -1));
    return moment.before === "year" ? aYearEarlier({ from, to }, overview) : rangeBefore({ from, to });
  });
}

/** "Q3 against last year" means last year's Q3. */
export function likeForLike(during: Range, against: Range, overview: Overview): Range {
  const year = during.from?.slice(0, 4) ?? "";
  const isPart = !isYear(during) && /^\d/.test(year) && during.to && isWithin(during.to, only(year));
  const years = Number(year) - Number(against.from);
  return isPart && isYear(against) && years !== 0 ? aYearEarlier(during, overview, years) : against;
}

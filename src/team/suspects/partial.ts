import { mean } from "../../numbers.js";
import type { Calendar } from "../calendar.js";
import { DAY_MS } from "../period.js";
import type { PersonRows, Suspect } from "./suspect.js";

/** Figures that are entered in a period's last tenth, or from the Friday of a week, are mostly final. */
const LAST_SHARE = 0.1;
const LAST_DAYS = 2;
/** Then they count as partial only below this share of what the same people had in the few periods before. */
const SHORTFALL = 0.75;
const PERIODS_COMPARED = 5;
/** Small counts and lumpy figures fall that short by chance, so the gap must be this many standard deviations too. */
const LEAST_SCORE = 3;

function isNearlyOver(period: string, calendar: Calendar, today: Date): boolean {
  // A date may stand for the end of its fortnight as well as for the start, so only the figures can tell.
  if (calendar.grain === "day") return true;
  const [start, end] = [0, 1].map((steps) => Number(calendar.firstDay(calendar.shift(period, steps))) / DAY_MS);
  return end - 1 - Number(today) / DAY_MS <= Math.max(LAST_DAYS, LAST_SHARE * (end - start));
}

/** `outputs` are each person's latest few, ending with the running period's. */
function fallsShort(outputs: number[][]): boolean {
  let [usual, total, variance] = [0, 0, 0];
  for (const own of outputs.filter(({ length }) => length > 1)) {
    const earlier = own.slice(0, -1);
    const level = mean(earlier);
    usual += level;
    total += own[own.length - 1];
    // A count varies at least as a Poisson one does.
    variance += Math.max(mean(earlier.map((output) => (output - level) ** 2)), own.every(Number.isInteger) ? level : 0);
  }
  return total < SHORTFALL * usual && usual - total > LEAST_SCORE * Math.sqrt(variance);
}

/** The period that holds today, if the history ends in it and has an earlier one to fall back on. */
export function runningPeriod(team: PersonRows[], calendar: Calendar, today: Date): string | undefined {
  const current = calendar.at(today);
  if (current === undefined) return undefined;
  const last = team.map(({ rows }) => rows.findLast(({ output }) => output !== null)?.period ?? "");
  if (!last.includes(current) || last.some((period) => period > current)) return undefined;
  if (!team.some(({ rows }) => rows.some(({ period, output }) => period < current && output !== null)))
    return undefined;
  if (!isNearlyOver(current, calendar, today)) return current;
  const outputs = team
    .filter((_, at) => last[at] === current)
    .map(({ rows }) => rows.slice(-1 - PERIODS_COMPARED).flatMap(({ output }) => output ?? []));
  return fallsShort(outputs) ? current : undefined;
}

/** Rows that cover part of their period, because it is still running or because their file was cut off. */
export function findPartial({ person, rows }: PersonRows, running: string | undefined): Suspect[] {
  return rows
    .filter(({ partial, period, output, trusted }) => (partial || period === running) && output !== null && !trusted)
    .map((row) => ({ kind: "partial", person, rows: [row], leftOut: true }));
}

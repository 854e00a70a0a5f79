import type { Context } from "../../../bot/context.js";
import { indexes, sum } from "../../../numbers.js";
import { headline, numeric, paragraph, table } from "../../../reply/blocks.js";
import {
  compactAmong,
  counted,
  outputFigure,
  outputName,
  outputOf,
  outputRange,
  recorded,
  recordedOutput,
  someOf,
  spanOf,
} from "../../../reply/figures.js";
import type { Block, Table } from "../../../reply/reply.js";
import { comparePeriods } from "../../../team/period.js";
import { runQuery } from "../../../team/run-query.js";
import type { Team } from "../../../team/team.js";
import { firstRows } from "../in-full.js";
import { project } from "./projection.js";
import { behindOf, type Runner, type Standing } from "./standing.js";

/** From these percentages on, a target is on track, or at least open. */
const [LIKELY, OPEN] = [70, 30];
const BEHIND_NAMED = 3;
/** The running total is forecast afresh for each period ahead, so a chart is drawn only where that is quick. */
const MOST_CHARTED = 4000;

export function isSettled({ progress }: Standing): boolean {
  return progress.every(({ open }) => open.length === 0);
}

function inFives(chance: number): number {
  return 5 * Math.round(chance * 20);
}

/** In steps of five, and never certain unless it is. */
function chanceFigure(chance: number): string {
  if (chance === 0 || chance === 1) return chance === 1 ? "reached" : "missed";
  return chance < 0.05 ? "under 5%" : chance > 0.95 ? "over 95%" : `${inFives(chance)}%`;
}

function gapFigure(gap: number, standing: Standing, team: Team): string {
  return isSettled(standing) ? recorded(Math.abs(gap), team.settings.currency) : outputFigure(Math.abs(gap), team);
}

function paceHeadline(standing: Standing, { team }: Context): string {
  const { name, period, target, chance = 0, expected } = standing;
  if (target === undefined)
    return `${name}: ${isSettled(standing) ? recordedOutput(expected, team) : `heading for about ${outputOf(expected, team)}`} in ${period}, with no target`;
  const aim = `${recorded(target, team.settings.currency)} in ${period}`;
  if (isSettled(standing) || chance === 1)
    return `${name} ${chance === 1 ? "reached" : "missed"} the target of ${aim}, with ${recordedOutput(standing.recorded, team)}`;
  const verdict =
    inFives(chance) >= LIKELY ? "on track for" : inFives(chance) >= OPEN ? "borderline for" : "unlikely to reach";
  const odds = chanceFigure(chance);
  return `${name} is ${verdict} ${aim}: the chance is ${/^\d/.test(odds) ? "about " : ""}${odds}`;
}

function paceWords(standing: Standing, context: Context): (string | false)[] {
  const { team } = context;
  const { target, expected, low, high, progress } = standing;
  const gap = expected - (target ?? expected);
  const margin = gap === 0 ? "" : `${gapFigure(gap, standing, team)} ${gap < 0 ? "short" : "over"}`;
  if (isSettled(standing)) return [margin && `That is ${margin}.`];
  const open = [...new Set(progress.flatMap((one) => one.open.map(({ period }) => period)))].sort(comparePeriods);
  const isBegun = progress.some((one) => one.recorded !== 0 || one.open.length < standing.periods.length);
  const isRunning = progress.some((one) => one.open.some(({ share }) => share < 1));
  return [
    isBegun ? `${recordedOutput(standing.recorded, team)} recorded so far.` : "Nothing is recorded yet.",
    `With the forecast for ${isRunning ? "the rest of " : ""}${spanOf(open)}, expect about ${outputFigure(expected, team)} (likely ${outputRange(low, high, team)})${margin && `, which is ${margin}`}.`,
  ];
}

function behindWords(standing: Standing, { team }: Context): string | false {
  const behind = standing.holder.person === undefined ? behindOf(standing) : [];
  const names = someOf(
    behind.map(({ name, gap }) => `${name} (by ${gapFigure(gap, standing, team)})`),
    BEHIND_NAMED,
  );
  if (standing.usualShares.size > 0)
    return behind.length > 0 && `Behind their share of it, going by the time before: ${names}.`;
  const hasTargets = standing.holder.person === undefined && standing.people.some(({ target }) => target !== undefined);
  return (
    hasTargets && (behind.length > 0 ? `Behind their own target: ${names}.` : "Nobody is behind their own target.")
  );
}

/** Those furthest from their target come first. */
export function inPaceOrder(runners: Runner[]): Runner[] {
  const reach = ({ expected, target }: Runner): number => (target ? expected / target : Number.MAX_VALUE);
  return runners.toSorted((one, other) => reach(one) - reach(other) || other.expected - one.expected);
}

/** Four columns at most, for a phone. */
function paceTable(title: string, runners: Runner[], standing: Standing, { team }: Context): Table {
  const write = compactAmong(
    runners.flatMap((one) => [one.recorded, one.expected, one.target ?? 0]),
    team.settings.currency,
  );
  const money = (value: number | undefined): string => (value === undefined ? "–" : write(value));
  const hasTargets = runners.some(({ target }) => target !== undefined);
  const columns: [string, (runner: Runner) => string, boolean][] = [
    [isSettled(standing) ? "Result" : "So far", (one) => money(one.recorded), isSettled(standing) || !hasTargets],
    ["Expected", (one) => money(one.expected), !isSettled(standing)],
    ["Target", (one) => money(one.target), hasTargets],
    [
      isSettled(standing) ? "Outcome" : "Chance",
      ({ chance }) => (chance === undefined ? "–" : chanceFigure(chance)),
      hasTargets,
    ],
  ];
  const shown = columns.filter(([, , isShown]) => isShown);
  return table(
    [title, ...shown.map(([name]) => numeric(name))],
    runners.map((one) => [one.name, ...shown.map(([, cell]) => cell(one))]),
  );
}

/** The answer, the figures behind it, who is behind, and a table by unit if units have targets, else by person. */
export function paceBlocks(
  standing: Standing,
  { named = true, inFull, advice }: { named?: boolean; inFull?: boolean; advice?: string | false },
  context: Context,
): { blocks: Block[]; more: string | undefined; hasMore: boolean } {
  const { holder, units, people } = standing;
  const { shown, more } = firstRows(inPaceOrder(people), inFull);
  const byUnit = named && units.length > 1;
  const byPerson = named && holder.person === undefined && (!byUnit || inFull);
  const blocks = [
    headline(paceHeadline(standing, context)),
    ...paragraph(...paceWords(standing, context)),
    ...paragraph(named && behindWords(standing, context), advice),
    ...(byUnit ? [paceTable("Unit", inPaceOrder(units), standing, context)] : []),
    ...(byPerson ? [paceTable("Person", shown, standing, context)] : []),
  ];
  return { blocks, more: byPerson ? more : undefined, hasMore: !inFull && (byUnit || more !== undefined) };
}

export function basisWords(standing: Standing, { team }: Context): (string | false)[] {
  const { goal, uncounted, followsPlan, basis } = standing;
  const isOpen = !isSettled(standing);
  return [
    goal?.isSum === true &&
      `The target adds up smaller ones${uncounted.length > 0 ? `, and leaves out ${counted(uncounted.length, "person", "people")} who ${uncounted.length > 1 ? "have" : "has"} none` : ""}.`,
    isOpen &&
      team.resources.length > 0 &&
      `The forecast takes ${followsPlan ? "the current plan's" : "today's"} amounts.`,
    isOpen && followsPlan && basis !== "measured" && "What they change is assumed, and not measured.",
    isOpen && "Likely means 8 chances in 10.",
  ];
}

/** The running total, against the target. */
export async function paceChart(standing: Standing, context: Context): Promise<Block[]> {
  const { periods, progress, period, name } = standing;
  const { team, overview } = context;
  if (periods.length < 2 || !overview.grain) return [];
  const people = progress.map(({ person }) => person);
  const { lines } = runQuery({ during: { from: period, to: period }, by: [overview.grain] }, people, overview);
  const upTo = (at: number): number =>
    sum(lines.flatMap(({ labels, value }) => (comparePeriods(labels[0], periods[at]) <= 0 ? (value ?? 0) : [])));
  const open = new Set(progress.flatMap((one) => one.open.map((cell) => cell.period)));
  const firstOpen = periods.findIndex((one) => open.has(one));
  const ahead = firstOpen < 0 ? 0 : periods.length - firstOpen;
  if ((progress.length * ahead * ahead) / 2 > MOST_CHARTED) return [];
  const points = new Map<number, { expected: number; low: number; high: number }>();
  for (const at of indexes(ahead).map((step) => firstOpen + step)) {
    const sofar = progress.map((one) => ({
      ...one,
      recorded: 0,
      open: one.open.filter((cell) => comparePeriods(cell.period, periods[at]) <= 0),
    }));
    const { expected, low, high } = (await project(sofar, context)).together;
    points.set(at, { expected: upTo(at) + expected, low: upTo(at) + low, high: upTo(at) + high });
  }
  const chart = {
    type: "forecast" as const,
    title: `${name}: ${period} so far`,
    alt: `${paceHeadline(standing, context)}.`,
    measure: `${outputName(team)}, added up`,
    currency: team.settings.currency,
    labels: periods,
    recorded: periods.map((_, at) => (points.has(at) ? null : upTo(at))),
    expected: periods.map((_, at) => points.get(at)?.expected ?? null),
    range: periods.map((_, at) => points.get(at) ?? null),
    target: standing.target,
  };
  return [{ type: "chart", chart }];
}

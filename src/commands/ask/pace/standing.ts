import { z } from "zod";
import { isManager, managesUnit } from "../../../access/roles.js";
import type { Context } from "../../../bot/context.js";
import { AllotError } from "../../../errors.js";
import { sum } from "../../../numbers.js";
import { isInUnit, nameSchema } from "../../../team/names.js";
import { comparePeriods, countPeriod, fitsIn, periodSchema } from "../../../team/period.js";
import { type Progress, progressOf } from "../../../team/progress.js";
import { runQuery } from "../../../team/run-query.js";
import { type Goal, goalFinder, type Holder, type Target } from "../../../team/targets.js";
import type { Person } from "../../../team/team.js";
import { periodNow, rangeBefore } from "../../../team/times.js";
import { amountSchema, personIdSchema } from "../../../team/values.js";
import { checkGrain, checkUnit, peopleIn, personAsked } from "../subject.js";
import { type Projected, project, type Total } from "./projection.js";

export const paceSchema = z.object({
  person: personIdSchema.optional(),
  unit: nameSchema.optional(),
  period: periodSchema.optional().describe("Such as 2026-Q4. Without it, that of the target that is running."),
  target: amountSchema.optional().describe("An amount to try in place of the stored target"),
  inFull: z.boolean().optional(),
});
export type PaceArgs = z.infer<typeof paceSchema>;

export interface Runner extends Total {
  name: string;
  target: number | undefined;
  chance: number | undefined;
}

/** Where someone, a unit or the team stands in one period. */
export interface Standing extends Runner, Pick<Projected, "basis" | "followsPlan"> {
  holder: Holder;
  period: string;
  periods: string[];
  goal: Goal | undefined;
  progress: Progress[];
  people: Runner[];
  units: Runner[];
  /** Where nobody has a target of their own: each one's share of the team's, as it was in the time before. */
  usualShares: Map<string, number>;
  /** Those who have output in the period and no part in its target. */
  uncounted: Person[];
}

/** The stored targets that the asker may know of. */
export function visibleTargets(context: Context): Target[] {
  const { state, role, people } = context;
  const ids = new Set(people.map(({ id }) => id));
  return state.targets.filter(({ person, unit }) => (person === undefined ? managesUnit(role, unit) : ids.has(person)));
}

function holderOf(args: PaceArgs, context: Context): { holder: Holder; people: Person[]; name: string } {
  const { role } = context;
  const person = personAsked(args, context);
  if (person) return { holder: { person: person.id }, people: [person], name: person.name };
  const unit = args.unit ?? (role.organisation || role.units.length > 1 ? undefined : role.units[0]);
  if (args.unit !== undefined) checkUnit(args.unit, context);
  const people = peopleIn(unit, context).filter((one) => managesUnit(role, one.unit));
  return { holder: { unit }, people, name: unit ?? "The team" };
}

/** The shortest that holds today, else the next to come, else the latest. The holder's own targets come first. */
function usualPeriod(holder: Holder, people: Person[], context: Context): string {
  const { overview } = context;
  const grain = overview.grain ?? "year";
  const ids = new Set(people.map(({ id }) => id));
  const relevant = visibleTargets(context).filter(({ person, unit, period }) => {
    const isTheirs =
      person === undefined ? holder.person === undefined && isInUnit({ unit }, holder.unit) : ids.has(person);
    return isTheirs && fitsIn(grain, countPeriod(period).grain);
  });
  const now = context.index(periodNow(grain, overview));
  const ranked = [...new Set(relevant.map(({ period }) => period))].map((period) => {
    const parts = overview.calendar?.partsOf(period) ?? [];
    const [first, last] = [parts[0], parts.at(-1)].map((part) => context.index(part ?? context.next) - now);
    const isOwn = relevant.some(
      (one) =>
        one.period === period &&
        one.person === holder.person &&
        isInUnit(holder, one.unit) &&
        isInUnit(one, holder.unit),
    );
    return {
      period,
      rank: [last < 0 ? 2 : Number(first > 0), Math.max(first, -last, 0), Number(!isOwn), parts.length],
    };
  });
  ranked.sort((one, other) => one.rank.map((value, at) => value - other.rank[at]).find(Boolean) ?? 0);
  return ranked[0]?.period ?? periodNow(fitsIn(grain, "quarter") ? "quarter" : grain, overview);
}

function usualShares(people: Person[], periods: string[], amount: number, context: Context): Map<string, number> {
  const during = rangeBefore({ from: periods[0], to: periods[periods.length - 1] });
  const { lines } = runQuery({ during, by: ["person"] }, people, context.overview);
  const whole = sum(lines.map(({ value }) => value ?? 0));
  return new Map(whole > 0 ? lines.map(({ labels, value }) => [labels[0], (amount * (value ?? 0)) / whole]) : []);
}

function runner(name: string, total: Total, target: number | undefined): Runner {
  return { ...total, name, target, chance: target === undefined ? undefined : total.chanceOf(target) };
}

export async function standingOf(args: PaceArgs, context: Context): Promise<Standing> {
  const { overview, next } = context;
  const { holder, people, name } = holderOf(args, context);
  const period = args.period ?? usualPeriod(holder, people, context);
  checkGrain(countPeriod(period).grain, context);
  const periods = overview.calendar?.partsOf(period) ?? [];
  const everyone = periods.length > 0 ? progressOf(people, periods, overview) : [];
  if (everyone.length === 0) {
    const reason =
      comparePeriods(periods[0] ?? next, next) < 0 ? "nothing is recorded for" : "there is nobody to forecast in";
    throw new AllotError("no_data", `${name}: ${reason} ${period}.`);
  }
  const goalOf = goalFinder(visibleTargets(context), period, overview);
  const goal = args.target === undefined ? goalOf(holder, people) : { amount: args.target, people, isSum: false };
  const counted = new Set(goal?.people ?? people);
  const progress = everyone.filter(({ person }) => counted.has(person));
  const found = await project(progress, context);
  const personal = (person: Person): number | undefined =>
    holder.person === undefined ? goalOf({ person: person.id }, [person])?.amount : goal?.amount;
  const runners = progress.map(({ person }, at) => runner(person.name, found.people[at], personal(person)));

  const units: Runner[] = [];
  const unitNames =
    holder.unit === undefined && isManager(context.role) ? progress.flatMap(({ person }) => person.unit ?? []) : [];
  for (const unit of holder.person === undefined && new Set(unitNames).size > 1 ? new Set(unitNames) : []) {
    const own = goalOf({ unit }, peopleIn(unit, context));
    const members = own && everyone.filter(({ person }) => own.people.includes(person));
    if (members) units.push(runner(unit, (await project(members, context)).together, own.amount));
  }
  const isShared = goal && holder.person === undefined && runners.every(({ target }) => target === undefined);
  return {
    ...runner(name, found.together, goal?.amount),
    holder,
    period,
    periods,
    goal,
    progress,
    people: runners,
    units,
    basis: found.basis,
    followsPlan: found.followsPlan,
    usualShares: isShared
      ? usualShares(
          progress.map(({ person }) => person),
          periods,
          goal.amount,
          context,
        )
      : new Map(),
    uncounted: everyone.filter(({ person }) => !counted.has(person)).map(({ person }) => person),
  };
}

/** How far short of their target, or of their usual share of the team's, each is expected to end. Furthest first. */
export function behindOf({ people, usualShares, chance = 1 }: Standing): { name: string; gap: number }[] {
  return people
    .map(({ name, target, expected }) => ({
      name,
      gap: (target ?? (chance < 0.5 ? usualShares.get(name) : undefined) ?? expected) - expected,
    }))
    .filter(({ gap }) => gap > 0)
    .sort((one, other) => other.gap - one.gap);
}

import { memoise } from "../../memoise.js";
import { type Panel, type Period, type Tenure, tenureAt } from "../panel.js";
import type { Scenario } from "../scenario.js";
import { amountsOn, experienceOn, rememberedOn, type Track } from "../track.js";

/** Less than this share of the usual amount of a divisible resource teaches its holder nothing. */
const PRACTICE_SHARE = 0.1;

/** Values closer than this share of their size differ by rounding alone. */
const SAME_VALUE = 1e-6;

/** What every person's fit shares. */
export interface PaperContext {
  panel: Panel;
  recorded: Scenario;
  delays: number[];
  /** By resource: the median of the amounts above zero, or 1 if there are none. */
  usualAmounts: number[];
  /** Those whose holdings may change this person's output. */
  colleaguesOf(person: number): number[];
}

/** The right-hand side of Eq. 10 at some points. Amounts are those that take effect there, a delay earlier. */
export interface Inputs {
  tenures: Tenure[];
  amounts: number[][];
  experience(resource: number, fade: number): number[];
  colleague(resource: number, colleague: number): number[];
  remembered(resource: number, colleague: number, rate: number): number[];
  unit(resource: number): number[];
}

export function practiceThreshold({ panel, usualAmounts }: PaperContext, resource: number): number {
  return panel.resources[resource].whole ? 1 : PRACTICE_SHARE * usualAmounts[resource];
}

/** `periods` must ascend. */
export function inputsAt(
  context: PaperContext,
  scenario: Scenario,
  person: number,
  periods: readonly Period[],
): Inputs {
  const subject = context.panel.people[person];
  const heldIn = context.delays.map((delay) => periods.map((period) => period - delay));
  const own: Track[] = heldIn.map((_, resource) => scenario.track(person, resource));
  const colleagueAmounts = memoise((colleague: number) =>
    heldIn.map((held, resource) => amountsOn(scenario.track(colleague, resource), held)),
  );
  return {
    tenures: periods.map((period) => tenureAt(subject, Math.max(period, subject.start))),
    amounts: heldIn.map((held, resource) => amountsOn(own[resource], held)),
    experience: (resource, fade) =>
      experienceOn(own[resource], heldIn[resource], practiceThreshold(context, resource), fade),
    colleague: (resource, colleague) => colleagueAmounts(colleague)[resource],
    remembered: (resource, colleague, rate) =>
      rememberedOn(scenario.track(colleague, resource), heldIn[resource], rate),
    unit: (resource) => heldIn[resource].map((period) => scenario.unitTotal(subject.unit, resource, period)),
  };
}

export function joinInputs(parts: readonly Inputs[]): Inputs {
  return {
    tenures: parts.flatMap(({ tenures }) => tenures),
    amounts: parts[0].amounts.map((_, resource) => parts.flatMap(({ amounts }) => amounts[resource])),
    experience: (...which) => parts.flatMap((part) => part.experience(...which)),
    colleague: (...which) => parts.flatMap((part) => part.colleague(...which)),
    remembered: (...which) => parts.flatMap((part) => part.remembered(...which)),
    unit: (resource) => parts.flatMap((part) => part.unit(resource)),
  };
}

export function varies(values: readonly number[]): boolean {
  return values.some((value) => Math.abs(value - values[0]) > SAME_VALUE * Math.abs(value + values[0]));
}

import { sum } from "../../numbers.js";
import type { PersonalLimit } from "../../planning/problem.js";
import { committedAmounts } from "../../team/commitments.js";
import type { Overview } from "../../team/overview.js";
import { type PlanRequest, raisedBy, sumOfAmounts, totalBudget } from "../../team/plan-request.js";
import type { Person, Resource } from "../../team/team.js";
import type { PlanQuery } from "./plan-jobs.js";

/** What is shared out, among whom and when. */
interface PlanSubject {
  request: PlanRequest;
  resource: Resource;
  people: Person[];
  periods: string[];
  /** How many periods pass, with today's amounts, before the first of `periods`. */
  wait: number;
}

/** A request as the solver's problem, with what is needed to word its answer. */
export interface PlanSetup extends PlanSubject {
  query: PlanQuery;
  /** What the people planned for hold between them now. */
  today: number;
  /** Over all periods, with today's amounts where the request adds to them. */
  budget: number;
  /** Whether the cap is Allot's own default, which a reply then has to mention. */
  capAssumed: boolean;
}

type OwnLimit = Omit<PersonalLimit, "person">;

/** A default cap of this many even shares leaves the plan room to choose. */
const EVEN_SHARES_IN_CAP = 2;

function amountsOf(limits: OwnLimit[], ...kinds: OwnLimit["kind"][]): number[] {
  return limits.filter(({ kind }) => kinds.includes(kind)).map(({ amount }) => amount);
}

/** Spells out "among" and "more" as limits on one person. */
function ownLimits({ personal, more }: PlanRequest, { id }: Person, held: number): OwnLimit[] {
  const named = personal.filter(({ person }) => person === id);
  const passedOver = named.length === 0 && personal.some(({ kind }) => kind === "among");
  const limits: OwnLimit[] = passedOver
    ? [{ kind: "exclude", amount: 0 }]
    : named.flatMap(({ kind, amount }) => (kind === "among" ? [] : [{ kind, amount }]));
  if (!more || held === 0 || amountsOf(limits, "pin").length > 0) return limits;
  if (amountsOf(limits, "exclude").length > 0) return [{ kind: "pin", amount: held }];
  return [...limits, { kind: "minimum", amount: Math.min(held, ...amountsOf(limits, "cap")) }];
}

/** The most that anyone has held, unless that could not take up the budget. */
function assumedCap(budget: number, limits: OwnLimit[][], resource: Resource, overview: Overview): number {
  const bounds = limits.map((own) => Math.min(...amountsOf(own, "pin", "cap", "exclude"))).filter(Number.isFinite);
  const share = (budget - sum(bounds)) / Math.max(1, limits.length - bounds.length);
  const held = overview.mostHeld(resource);
  if (share <= held) return held;
  const roomy = EVEN_SHARES_IN_CAP * share;
  return overview.isWhole(resource) ? Math.ceil(roomy) : Number(roomy.toPrecision(2));
}

/** "Keep Tom at 0" and "Tom at most 0" are "without Tom". */
function noneAsExclusion(limit: OwnLimit): OwnLimit {
  return limit.amount === 0 && limit.kind !== "minimum" ? { kind: "exclude", amount: 0 } : limit;
}

export function planSetup(subject: PlanSubject, overview: Overview): PlanSetup {
  const { request, resource, people, periods, wait } = subject;
  const current = people.map((person) => overview.latestAmount(person, resource));
  const today = sumOfAmounts(current);
  const budget = request.more ? raisedBy(request.budget, today) : request.budget;
  const stay = request.stay ?? resource.stay ?? 1;
  const committed = people.map((person) => committedAmounts(person, { resource, stay, periods }, overview));
  const limits = people.map((person, at) => ownLimits(request, person, current[at]).map(noneAsExclusion));
  const minimum = request.minimum ?? 0;
  const stated = request.cap ?? resource.cap;
  const largest = budget.kind === "each" ? Math.max(...budget.amounts) : budget.amount / budget.periods;
  const cap = stated ?? Math.max(minimum, assumedCap(largest, limits, resource, overview));

  const personal = limits.flatMap((own, person): PersonalLimit[] => {
    // A default cap gives way to what was asked for or promised, and any cap to what "more" lets people keep.
    const owed = stated === undefined ? [...amountsOf(own, "pin", "minimum"), ...committed[person]] : [];
    const needed = Math.max(request.more ? current[person] : 0, ...owed);
    const raised: OwnLimit[] =
      needed > cap && amountsOf(own, "cap").length === 0 ? [{ kind: "cap", amount: needed }] : [];
    return [...own, ...raised].map((limit) => ({ ...limit, person }));
  });
  const query: PlanQuery = {
    resource: overview.team.resources.indexOf(resource),
    people: people.map(({ id }) => overview.position(id)),
    periods: periods.length,
    wait,
    cautious: request.cautious,
    terms: {
      whole: overview.isWhole(resource),
      budget: budget.kind === "each" ? budget : { kind: "overall", amount: budget.amount },
      goal: request.goal,
      current,
      limits: { cap, minimum, personal, maxChanges: request.maxChanges ?? null, stay, committed },
    },
  };
  return { ...subject, query, today, budget: totalBudget({ budget }), capAssumed: stated === undefined };
}

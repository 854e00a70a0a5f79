import type { PersonalLimit } from "../allocation/problem.js";
import { committedAmounts } from "../history/commitments.js";
import type { Overview } from "../history/overview.js";
import { countPeriod } from "../history/period.js";
import { type PlanRequest, totalBudget } from "../history/plan-request.js";
import type { Person, Resource } from "../history/team.js";
import type { PlanQuery } from "./plan-jobs.js";

/** What is shared out, among whom and when. */
interface PlanSubject {
  request: PlanRequest;
  resource: Resource;
  people: Person[];
  periods: string[];
}

/** A request as the solver's problem, with what is needed to word its answer. */
export interface PlanSetup extends PlanSubject {
  query: PlanQuery;
  /** Whether the cap is Allot's own default, which a reply then has to mention. */
  capAssumed: boolean;
}

/** A default cap of this many even shares leaves the plan room to choose. */
const EVEN_SHARES_IN_CAP = 2;

/** The most that anyone has held, unless that could not take up the budget. */
function assumedCap({ request, resource }: PlanSubject, sharers: number, overview: Overview): number {
  const { budget } = request;
  const most = budget.kind === "each" ? Math.max(...budget.amounts) : totalBudget(request) / budget.periods;
  const share = most / Math.max(1, sharers);
  const held = overview.mostHeld(resource);
  const roomy = EVEN_SHARES_IN_CAP * share;
  const rounded = overview.isWhole(resource) ? Math.ceil(roomy) : Number(roomy.toPrecision(2));
  return Math.max(share > held ? rounded : held, request.minimum ?? 0);
}

export function planSetup(subject: PlanSubject, overview: Overview): PlanSetup {
  const { request, resource, people, periods } = subject;
  const positions = new Map(people.map(({ id }, position) => [id, position]));
  const personal = request.personal.flatMap((limit): PersonalLimit[] => {
    const person = positions.get(limit.person);
    return person === undefined ? [] : [{ ...limit, person }];
  });
  const fixed = new Set(personal.filter(({ kind }) => kind !== "minimum").map(({ person }) => person));
  const stated = request.cap ?? resource.cap;
  const cap = stated ?? assumedCap(subject, people.length - fixed.size, overview);
  // A default cap gives way to a pin or a minimum that the manager asked for.
  const raised = personal
    .filter(({ kind, amount }) => stated === undefined && kind !== "cap" && amount > cap)
    .filter(({ person }) => !personal.some((other) => other.person === person && other.kind === "cap"))
    .map((limit): PersonalLimit => ({ ...limit, kind: "cap" }));
  const stay = request.stay ?? resource.stay ?? 1;
  const indexes = periods.map((period) => countPeriod(period).index);
  const { budget } = request;

  const terms: PlanQuery["terms"] = {
    whole: overview.isWhole(resource),
    budget: budget.kind === "each" ? budget : { kind: "overall", amount: budget.amount },
    goal: request.goal,
    current: people.map((person) => overview.latestAmount(person, resource)),
    limits: {
      cap,
      minimum: request.minimum ?? 0,
      personal: [...personal, ...raised],
      maxChanges: request.maxChanges ?? null,
      stay,
      committed: people.map((person) =>
        committedAmounts(stay > 1 ? overview.rowsOf(person) : [], resource.id, stay, indexes),
      ),
    },
  };
  const query: PlanQuery = {
    resource: overview.team.resources.indexOf(resource),
    people: people.map(({ id }) => overview.position(id)),
    periods: periods.length,
    cautious: request.cautious,
    terms,
  };
  return { ...subject, query, capAssumed: stated === undefined };
}

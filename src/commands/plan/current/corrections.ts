import { managesUnit } from "../../../access/roles.js";
import type { Context } from "../../../bot/context.js";
import { digestOf } from "../../../digest.js";
import { listed, someOf } from "../../../reply/figures.js";
import type { StoredPlan } from "../../../store/schema/plans.js";
import type { Overview } from "../../../team/overview.js";
import { isBefore } from "../../../team/period.js";
import type { Person, Resource } from "../../../team/team.js";
import { isVisible, plansThatAre, statusOf } from "./status.js";

const DIGEST_LENGTH = 8;

function figuresDigest(person: Person, through: string, resource: string, overview: Overview): string {
  const figures = overview
    .rowsOf(person)
    .filter(({ period }) => !isBefore(through, period))
    .map(({ period, output, amounts, away }) => [period, output, amounts[resource], away === true]);
  return digestOf(figures, DIGEST_LENGTH);
}

/** A period that is still running is left out, since its figures are bound to change. */
export function figuresBehind(people: Person[], { id }: Resource, overview: Overview): StoredPlan["basis"]["figures"] {
  return people.flatMap((person) => {
    const partial = overview.suspectsOf(person).flatMap(({ kind, rows }) => (kind === "partial" ? rows : []));
    const through = overview.rowsOf(person).findLast((row) => row.output !== null && !partial.includes(row))?.period;
    return through ? [{ person: person.id, through, digest: figuresDigest(person, through, id, overview) }] : [];
  });
}

/** Those of the asker's people whose figures are not what they were when the plan was made. */
export function correctedSince({ basis }: StoredPlan, { overview, role }: Context): Person[] {
  return (basis.figures ?? []).flatMap(({ person: id, through, digest }) => {
    const person = overview.person(id);
    const isManaged = person && managesUnit(role, person.unit);
    return isManaged && figuresDigest(person, through, basis.resource.id, overview) !== digest ? [person] : [];
  });
}

/** For the reply to a change of these rows. */
export function correctionWords(rows: { person: number; period: string }[], context: Context): string | undefined {
  const ids = plansThatAre(["current", "proposed"], context)
    .filter((plan) => isVisible(plan, context))
    .filter(({ basis: { figures = [] } }) =>
      figures.some((used) =>
        rows.some(({ person, period }) => person === used.person && !isBefore(used.through, period)),
      ),
    )
    .map(({ id }) => String(id));
  if (ids.length === 0) return undefined;
  return `${ids.length > 1 ? "Plans" : "Plan"} ${listed(ids)} rested on the old figure. To look again, type: plans ${ids[0]}`;
}

/** Those of the asker's people who leave before a share that the plan gives them. */
function leaversIn({ lines }: StoredPlan, { overview, role }: Context): string[] {
  const leavers = lines.flatMap(({ person: id, period, amount }) => {
    const person = overview.person(id);
    const isGone = amount > 0 && person?.left !== undefined && isBefore(person.left, period);
    return isGone && managesUnit(role, person.unit) ? person.name : [];
  });
  return [...new Set(leavers)];
}

export function flagWords(plan: StoredPlan, context: Context): string | false {
  if (!["current", "proposed"].includes(statusOf(plan, context))) return false;
  const [names, leavers] = [correctedSince(plan, context).map(({ name }) => name), leaversIn(plan, context)];
  if (leavers.length > 0)
    return `Plan ${plan.id} has a share for ${someOf(leavers)}, who will have left. Plan again to share it out.`;
  return (
    names.length > 0 &&
    `Plan ${plan.id} rested on figures for ${someOf(names)} that have been corrected since. Plan again to see if it still holds.`
  );
}

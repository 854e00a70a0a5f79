import type { Context } from "../../../bot/context.js";
import { authorise } from "../../../bot/permissions.js";
import { AllotError } from "../../../errors.js";
import { overviewOf } from "../../../history/overview.js";
import type { Team } from "../../../history/team.js";
import { personFinder } from "../../../importer/columns/people.js";
import { type Merged, mergeHistory, type ParsedHistory } from "../../../importer/import.js";
import { findResource } from "../../../language/resources.js";
import { nearMatches } from "../../../language/spelling.js";
import { asTyped } from "../../../language/tokens.js";
import { ownUnit } from "../../plan/request/request.js";

/** The latest period decides whom every plan covers, so a unit's manager may move it on only step by step. */
export function checkNoLeap(team: Team, periods: string[], { role }: Context): void {
  const { next } = overviewOf(team);
  if (role.organisation || next === undefined || periods.includes(next) || periods.every((period) => period < next))
    return;
  throw new AllotError(
    "not_allowed",
    `The next period is ${next}. Only a manager of the whole organisation can skip past it.`,
  );
}

function withLookAlikes(merged: Merged, { resources }: Team): Merged {
  const warnings = merged.newResources.flatMap((name) => {
    const known =
      findResource(name, resources)?.name ??
      nearMatches(
        name,
        resources.map((resource) => resource.name),
      )[0];
    return known
      ? [
          `“${name}” counts as a new resource beside ${known}. If they are the same, cancel or undo this import, and first type: resource ${asTyped(known)} alias ${name}`,
        ]
      : [];
  });
  return { ...merged, warnings: [...merged.warnings, ...warnings] };
}

/** Merges a file, if all that it touches is the asker's to change. */
export function mergeWithinReach(team: Team, parsed: ParsedHistory, context: Context): Merged {
  const { role } = context;
  if (role.organisation) return withLookAlikes(mergeHistory(team, parsed), team);
  checkNoLeap(
    team,
    parsed.rows.map(({ period }) => period),
    context,
  );
  const find = personFinder(team);
  const people = parsed.people.map((read) => {
    const known = find(read.name, read.email);
    const unit = read.unit ?? known?.unit ?? ownUnit(undefined, context);
    authorise(role, "manager", { people: known ? [known] : [], units: [unit] });
    return { ...read, unit };
  });
  const merged = mergeHistory(team, { ...parsed, people, outputName: undefined });
  if (merged.newResources.length > 0) authorise(role, "organisation");
  // Against the whole team, a warning could name a look-alike in another unit.
  const own = new Set(context.managed.map(({ id }) => id));
  const reach = {
    ...team,
    people: team.people.filter(({ id }) => own.has(id)),
    rows: team.rows.filter(({ person }) => own.has(person)),
  };
  return { ...merged, warnings: mergeHistory(reach, { ...parsed, people }).warnings };
}

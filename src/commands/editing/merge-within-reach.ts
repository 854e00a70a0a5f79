import { mergeHistory, type Sheet } from "../../history/files/import.js";
import { personFinder } from "../../history/files/people.js";
import type { Team } from "../../history/team.js";
import type { Context } from "../core/context.js";
import { authorise } from "../core/permissions.js";
import { ownUnit } from "../planning/request.js";

export type Merged = ReturnType<typeof mergeHistory>;

/** Merges a file, if all that it touches is the asker's to change. */
export function mergeWithinReach(team: Team, sheet: Sheet, context: Context): Merged {
  const { role } = context;
  if (role.organisation) return mergeHistory(team, sheet);
  const find = personFinder(team);
  const people = sheet.people.map((read) => {
    const known = find(read.name, read.email);
    const unit = read.unit ?? known?.unit ?? ownUnit(undefined, context);
    authorise(role, "manager", { people: known ? [known] : [], units: [unit] });
    return { ...read, unit };
  });
  const merged = mergeHistory(team, { ...sheet, people, outputName: undefined });
  if (merged.newResources.length > 0) authorise(role, "organisation");
  // The merge's own warnings may name look-alikes in other units.
  return { ...merged, warnings: sheet.warnings };
}

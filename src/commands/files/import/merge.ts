import { overviewFor } from "../../../access/view.js";
import type { Context } from "../../../bot/context.js";
import { type Merged, mergeHistory, type ParsedHistory } from "../../../importer/import.js";
import { findResource } from "../../../language/resources.js";
import { nearMatches } from "../../../language/text/spelling.js";
import { asTyped } from "../../../language/text/tokens.js";
import type { State } from "../../../store/state.js";
import type { Team } from "../../../team/team.js";
import { editTeam } from "../../edit/team/edit-team.js";
import { suspectWarnings } from "../../edit/team/warnings.js";

function lookAlikeResources({ newResources }: Merged, { resources }: Team): string[] {
  const names = resources.map(({ name }) => name);
  return newResources.flatMap((name) => {
    const known = findResource(name, resources)?.name ?? nearMatches(name, names)[0];
    return known
      ? `“${name}” counts as a new resource beside ${known}. If they are the same, cancel or undo this import, and first type: resource ${asTyped(known)} alias ${name}`
      : [];
  });
}

/** Merges a file into that part of the team which the asker manages, and names the rows that then look wrong. */
export function mergeFile(state: State, parsed: ParsedHistory, context: Context): Merged {
  const merged = editTeam(state, context, (team) => mergeHistory(team, parsed));
  const { suspects, team } = overviewFor(context.role, merged.team, context.services.now());
  const warnings = [...merged.warnings, ...lookAlikeResources(merged, state.team), ...suspectWarnings(suspects, team)];
  return { ...merged, warnings };
}

import { overviewFor } from "../../../access/view.js";
import type { Context } from "../../../bot/context.js";
import type { MergeOptions } from "../../../importer/merge/author.js";
import type { Merged } from "../../../importer/merge/merge.js";
import { type MergedFile, mergeIntoState } from "../../../importer/merge/merge-state.js";
import type { Reading } from "../../../importer/merge/reading.js";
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
export function mergeFile<Read extends Reading>(
  state: State,
  reading: Read,
  context: Context,
  options: MergeOptions = {},
): MergedFile<Read> {
  const merged = mergeIntoState(state, reading, options, (edit) => editTeam(state, context, edit));
  const { suspects, team } = overviewFor(context.role, merged.team, context.services.now());
  const warnings = [...merged.warnings, ...lookAlikeResources(merged, state.team), ...suspectWarnings(suspects, team)];
  return { ...merged, warnings };
}

import type { Resource, Team } from "../../../team/team.js";
import { findResource, resourceNamed } from "../../resources.js";
import { fold, stem } from "../../text/spelling.js";
import { conceptsOf } from "./lexicon.js";

export const LONGEST_MEASURE = 4;

/** Other words for what a team produces. Any word of a group names an output that is called by another. */
const OUTPUT_SYNONYMS = [
  "paper publication pub article manuscript",
  "revenue sales bookings turnover arr mrr billings income",
  "deal win",
  "ticket case issue resolution",
  "point sp velocity",
  "pr pull_request merge",
  "placement",
].map((group) => group.split(" ").map((name) => name.replace("_", " ")));

function wordsOf(name: string): string[] {
  return fold(name)
    .split(/[\s_-]+/)
    .filter((word) => word.length > 1 && !/^(?:of|per|in|the|and)$/.test(word));
}

function namesOf({ name, label, aliases }: Resource): string[] {
  return [name, label ?? name, ...aliases];
}

/** What the team's output may be called: its name, a word of its name, or a synonym. */
export function outputNames({ settings: { output } }: Team): string[] {
  const own = [output, ...wordsOf(output).filter((word, _, all) => all.length === 1 || !/ed$|^won$/.test(word))];
  const groups = OUTPUT_SYNONYMS.filter(
    (group) => output === "output" || group.some((name) => own.some((word) => stem(word) === stem(name))),
  );
  return ["output", "throughput", "productivity", ...own, ...groups.flat()];
}

/** The resource or the output that some words name. `next` is the word after them. */
export function readMeasure(
  words: string,
  next: string,
  team: Team,
  outputs: readonly string[],
): { resource?: Resource } | undefined {
  const exact = resourceNamed(words, team.resources) ?? resourceNamed(words.replaceAll(" ", ""), team.resources);
  if (exact) return { resource: exact };
  if (stem(words) === stem(team.settings.output)) return {};
  // "Spend" in "spend 300 leads" is a verb, even where a resource is called ad spend.
  if (conceptsOf(words).includes("ALLOCATE") && !/^(?:\W|$|of|on|for|is|to)/.test(next.replace(/^[$€£]/, "0")))
    return undefined;
  const sharing = team.resources.filter((resource) =>
    namesOf(resource).some((name) => wordsOf(name).some((word) => stem(word) === stem(words))),
  );
  const resource = findResource(words, team.resources) ?? (sharing.length === 1 ? sharing[0] : undefined);
  if (resource) return { resource };
  return outputs.some((name) => stem(name) === stem(words)) ? {} : undefined;
}

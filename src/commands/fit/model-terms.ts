import type { Context } from "../../bot/context.js";
import type { TermChoice } from "../../model/team-fit.js";
import { counted, listed, percent, resourceName } from "../../reply/figures.js";

/** A less likely term is listed as left out. */
const WORTH_NAMING = 0.01;

const TERMS: Record<TermChoice["term"], string> = {
  product: "output that is skill times amount",
  days: "the number of days in a period",
  joint: "two resources that work together",
  plateau: "a learning curve",
  aging: "aging",
  response: "a response",
  log: "diminishing returns",
  delay: "a delay",
  carryover: "an effect that lingers",
  "personal learning": "personal learning",
  spillover: "spillovers",
  memory: "spillovers with memory",
  pride: "pride or snobbery",
};

const WHY: Record<TermChoice["why"], string> = {
  set: "as set",
  assumed: "as an assumption, since the history says little of it",
  supported: "as the history supports it",
  "not supported": "as the history does not show it clearly",
  "too few rows": "as there are too few rows to carry it",
  "never varied": "as the amount never varied, so its effect cannot be told from the person's own level",
  "not declared": "as no spillovers or units are declared",
  novice: "as a novice has none yet",
};

/** Which terms the fit has, grouped by the reason. */
export function termLines(terms: TermChoice[], delays: number[], { team, overview }: Context): string[] {
  const groups = new Map<string, string[]>();
  for (const { term, resource, included, why, probability = 0 } of terms.toSorted(
    (a, b) => Number(b.included) - Number(a.included),
  )) {
    const length =
      term === "delay" && included && resource !== undefined
        ? ` of ${counted(delays[resource], overview.span ?? "period")}`
        : "";
    const of =
      resource !== undefined && team.resources.length > 1 ? ` for ${resourceName(team.resources[resource])}` : "";
    const weighed = !["supported", "set", "assumed"].includes(why) && probability >= WORTH_NAMING;
    const lead = weighed
      ? "Not shown clearly, so counted by how likely each is"
      : included && why === "not supported"
        ? "Included, though the history does not show it clearly"
        : `${included ? "Included" : "Left out"}, ${WHY[why]}`;
    const chance = weighed ? ` (${percent(probability)})` : "";
    groups.set(lead, [...(groups.get(lead) ?? []), `${TERMS[term]}${length}${of}${chance}`]);
  }
  return [...groups].map(([lead, names]) => `${lead}: ${listed([...new Set(names)])}.`);
}

import { asTyped } from "../../text/tokens.js";
import { type Quantity, quantitiesOf } from "../quantities.js";
import { is } from "../terms.js";
import { readClauses, sceneOf } from "./plan-clauses.js";
import { ask, command, figure, names, type Renderer, resourceOf } from "./situation.js";
import { passOverBackground, periods, takeHorizon, timeOf } from "./when.js";
import { peopleOf } from "./who.js";

/** The least budget that reaches a target. */
export const budget: Renderer = (utterance, situation) => {
  passOverBackground(utterance);
  const quantities = quantitiesOf(utterance);
  const isTarget = ({ counts, owners, each, bound }: Quantity): boolean =>
    counts === "output" || (!counts && owners.length === 0 && !each && bound !== "max");
  const target = quantities.find(({ counts }) => counts === "output") ?? quantities.find(isTarget);
  if (!target && quantities.length > 0) return undefined;
  if (!target) throw ask(`What total of ${situation.overview.team.settings.output} do you want to reach?`);
  if (
    target.owners.length > 0 ||
    (utterance.has("P") && quantities.length === 1 && !utterance.has("WITHOUT", "KEEP"))
  ) {
    // One person's forecast shows what each amount would bring.
    const people = peopleOf(utterance.take("P"));
    utterance.place(...target.terms, ...utterance.free("MIN", "IF"));
    const horizon = takeHorizon(utterance, situation);
    return command("forecast", names(people), horizon?.range && horizon.count !== 1 && `in ${horizon.range.label}`);
  }
  if (target.change || is(target.term, "PERCENT"))
    throw ask("Give the total that you want to reach, not a change to it.", target.term);
  utterance.place(...target.terms, ...utterance.beside(target.term, "IF", "ABOVE"));
  const others = quantities.filter((quantity) => quantity !== target);
  for (const term of utterance.free("MIN"))
    if (!others.some(({ terms }) => terms.includes(term))) utterance.place(term);
  const reading = readClauses(sceneOf(utterance, situation, others, false), others, false);
  if (reading.budgets.length > 0) return undefined;
  const count = takeHorizon(utterance, situation)?.count ?? 1;
  const [rate] = utterance.take("RATE");
  const total = rate ? (target.value * count) / Math.min(count, timeOf(rate).count ?? 1) : target.value;
  const length = Math.max(count, (rate && timeOf(rate).count) || 1);
  const resource =
    situation.overview.team.resources.length > 1 &&
    utterance.has("R") &&
    asTyped(resourceOf(undefined, utterance, situation).name);
  const head = command(
    "budget for",
    figure(total),
    asTyped(situation.overview.team.settings.output),
    length > 1 && `over ${periods(length, situation)}`,
  );
  return [head, resource, ...reading.limits].filter(Boolean).join(", ");
};

import { quantitiesOf } from "../quantities.js";
import { is } from "../terms.js";
import { Doubt } from "../utterance.js";
import { ask, command, figure, names, type Renderer } from "./situation.js";
import { isStatement } from "./statements.js";
import { takeHorizon } from "./when.js";
import { peopleOf } from "./who.js";

export const accept: Renderer = (utterance, situation) => {
  if (utterance.terms.every((term) => is(term, "yes", "yeah", "yep", "y", "please", ".", "!", ",")))
    throw ask(`I have no question open.${situation.hasPlan ? " To store the last plan, type: accept" : ""}`);
  if (!isStatement(utterance) || !situation.hasPlan || utterance.has("tomorrow", "later", "once", "when", "after"))
    return undefined;
  const quantities = quantitiesOf(utterance).filter(
    ({ owners, bound, change }) => owners.length > 0 && !bound && !change,
  );
  if (quantities.length > 0 && !utterance.has("ACCEPT")) return undefined;
  utterance.place(...quantities.flatMap(({ terms }) => terms));
  if ((takeHorizon(utterance, situation)?.count ?? 1) > 1 && !situation.last?.utterance.has("LEN", "THEN"))
    return undefined;
  const overrides = quantities.flatMap(({ owners, value }) =>
    peopleOf(owners).map((person) => `${names([person])} ${figure(value)}`),
  );
  return command("accept", overrides.length > 0 && `but ${overrides.join(", ")}`);
};

export const undo: Renderer = (utterance) => {
  utterance.take("WITHOUT");
  return isStatement(utterance) && utterance.has("UNDO", "back", "CORRECT") ? "undo" : undefined;
};

export const post: Renderer = (utterance, situation) => {
  if (!situation.hasPlan || utterance.has("P", "N")) return undefined;
  const [channel] = /<#[^<>]+>|#[\p{L}\p{N}_-]+/u.exec(utterance.text) ?? [];
  if (!channel)
    throw new Doubt(ask("In which channel? For example: post in #planning").error, { template: "post in {}" });
  utterance.take("X");
  return `post in ${channel}`;
};

import { comparePeriods } from "../../../team/period.js";
import { asTyped } from "../../text/tokens.js";
import { quantitiesOf } from "../quantities.js";
import { is, type Term } from "../terms.js";
import { Utterance } from "../utterance.js";
import { budget } from "./budget.js";
import { compare, similar } from "./compare.js";
import { download, plan } from "./plans.js";
import { about, forecast, history } from "./questions.js";
import { record } from "./rows.js";
import { ask, command, figure, isAboutPlan, lastOf, names, type Renderer } from "./situation.js";
import { whatIf, whatIfHires, whatIfLeaves } from "./what-if.js";
import { rangeAt } from "./when.js";
import { peopleOfLast, takePeople } from "./who.js";
import { why } from "./why.js";

/** What a fragment means by itself: "Eva?" is her forecast, and "10 students" a plan. */
const alone: Renderer = (utterance, situation) => {
  if (!utterance.has("P", "X", "N", "R") && utterance.has("NEXT", "LEN")) return forecast(utterance, situation);
  if (!utterance.has("P", "X"))
    return utterance.has("N") && utterance.has("R", "RATE", "afford") ? plan(utterance, situation) : undefined;
  if (utterance.has("WITHOUT", "MAX", "MIN", "KEEP", "NOT", "ONLY", "CORRECT", "ADD"))
    return utterance.has("N") && utterance.has("R") ? plan(utterance, situation) : undefined;
  if (utterance.has("N")) return whatIf(utterance, situation);
  return (utterance.has("LAST") ? history : forecast)(utterance, situation);
};

const afterPlan: Renderer = (utterance, situation) => {
  // "Approved, but Ana gets 3" accepts the plan, where "lock Ana at 3" changes it.
  const isAccepted = (term: Term): boolean => utterance.beside(term, "P", "N", "NOT", "AGAIN").length === 0;
  if (utterance.free("ACCEPT").some(isAccepted)) return undefined;
  if (utterance.has("NEXT", "WHEN") && utterance.has("too", "also", "as well") && !utterance.has("P", "N"))
    throw ask(`For how many ${situation.overview.span}s in all? For example: adjust for 2 ${situation.overview.span}s`);
  if (utterance.has("because ?")) return why(utterance, situation);
  if (utterance.has("EXPORT") && !utterance.has("P", "N")) return download(utterance, situation);
  const limits = utterance.has(
    "N",
    "WITHOUT",
    "NOT",
    "KEEP",
    "ONLY",
    "INCLUDE",
    "MAX",
    "MIN",
    "ABSENT",
    "LEAVE",
    "ADD",
    "VAGUE",
    "MORE",
    "FEWER",
    "GIVE",
    "AMONG",
  );
  if (limits || !utterance.has("P")) return plan(utterance, situation);
  if (utterance.has("never mind")) return undefined;
  const people = takePeople(utterance, situation);
  return people.length === 1 ? command("why", names(people)) : undefined;
};

const afterWhatIf: Renderer = (utterance, situation) => {
  const earlier = lastOf(situation, "whatif");
  if (earlier?.has("LEAVE") && !utterance.has("N")) return whatIfLeaves(utterance, situation);
  if (earlier?.has("HIRE") && !utterance.has("P", "R"))
    return utterance.has("N") ? whatIfHires(utterance, situation) : undefined;
  const [share, another] = earlier ? quantitiesOf(earlier) : [];
  if (utterance.has("N") || !share || another) return whatIf(utterance, situation);
  const people = takePeople(utterance, situation);
  const amount = `${share.change ? (share.change > 0 ? "+" : "-") : ""}${figure(share.value)}`;
  return people.length === 1
    ? command("whatif", names(people), amount, share.resource && asTyped(share.resource.name))
    : undefined;
};

const afterBudget: Renderer = (utterance, situation) => {
  const earlier = lastOf(situation, "budget");
  const [quantity] = quantitiesOf(utterance);
  if (!earlier || (quantity?.counts === "resource" && !quantity.bound)) return alone(utterance, situation);
  const isNewTarget = quantity && !quantity.bound && quantity.owners.length === 0 && !quantity.each;
  if (!isNewTarget) {
    // The earlier words are read again with the new ones, which share their places.
    const both = new Utterance(utterance.text, [
      ...earlier.terms,
      { ...earlier.terms[0], text: ",", tags: new Set([","]) },
      ...utterance.terms,
    ]);
    const text = budget(both, situation);
    utterance.place(...utterance.terms.filter((term) => !both.isFree(term)));
    return text;
  }
  const old = earlier.terms.find((term) => is(term, "N"));
  if (!old || quantity.change) return undefined;
  utterance.place(...quantity.terms, ...utterance.free("IF"));
  return earlier.text.slice(0, old.start) + figure(quantity.value) + earlier.text.slice(old.end);
};

const afterCompare: Renderer = (utterance, situation) => {
  const earlier = lastOf(situation, "compare");
  const by = earlier?.has("response") ? "response" : earlier?.has("trend") ? "trend" : "output";
  if (earlier?.has("P") && utterance.has("ARTICLE") && utterance.has("R") && !utterance.has("P", "NONE"))
    return compare("response")(utterance, situation);
  return !utterance.has("N") &&
    (utterance.has("P") ? earlier?.has("P") || by !== "output" : by === "response" && utterance.has("R"))
    ? compare(by)(utterance, situation)
    : alone(utterance, situation);
};

function forOnePerson(name: string): Renderer {
  return (utterance, situation) =>
    utterance.has("N", "NEXT", "WHEN", "LAST", "LEN") ? undefined : about(name)(utterance, situation);
}

const FOLLOW_UPS: Record<string, Renderer> = {
  forecast: (utterance, situation) => (utterance.has("LAST") ? history : forecast)(utterance, situation),
  history: (utterance, situation) => {
    if (utterance.has("N") && utterance.has("CORRECT")) return record(utterance, situation);
    // "The year after" may be on record too.
    const [step] = utterance.free("NEXT").filter(({ time }) => time?.step);
    const range = step && rangeAt(step, "gone", situation);
    if (range?.label && comparePeriods(range.last, situation.overview.latest ?? range.last) <= 0) {
      utterance.place(step);
      return command("history", names(peopleOfLast(utterance, situation).slice(0, 1)), range.label);
    }
    return (utterance.has("NEXT", "N", "LEN") ? forecast : history)(utterance, situation);
  },
  similar: (utterance, situation) =>
    (utterance.has("N", "NEXT", "WHEN", "LEN") ? forecast : similar)(utterance, situation),
  "why forecast": (utterance, situation) =>
    forOnePerson("why forecast")(utterance, situation) ?? forecast(utterance, situation),
  about: forOnePerson("about"),
  model: forOnePerson("model"),
  compare: afterCompare,
  whatif: afterWhatIf,
  budget: afterBudget,
  record: (utterance, situation) => (utterance.has("N") ? record(utterance, situation) : undefined),
};

/** A fragment changes the last request: another person, amount, period or limit. */
export const followUp: Renderer = (utterance, situation) => {
  // "Dan eloped" says something of Dan, and is no fragment.
  if (utterance.free("WORD").some((term) => is(utterance.near(term, -1), "P"))) return undefined;
  if (isAboutPlan(situation)) return afterPlan(utterance, situation);
  if (!utterance.has("P", "X", "N", "R", "NEXT", "LAST", "WHEN", "LEN", "TEAM", "REST", "U")) return undefined;
  const limitsPlan =
    situation.hasPlan &&
    (utterance.has("plan") || (utterance.has("MAX", "MIN", "WITHOUT", "KEEP") && !utterance.has("R"))) &&
    !lastOf(situation, "budget");
  if (limitsPlan) return plan(utterance, { ...situation, last: { command: "everyone", utterance } });
  return (FOLLOW_UPS[situation.last?.command ?? ""] ?? alone)(utterance, situation);
};

import { is } from "../terms.js";
import { whichOne } from "./questions.js";
import { ask, command, isAboutPlan, lastOf, names, type Renderer } from "./situation.js";
import { takeHorizon } from "./when.js";
import { peopleOfLast, takePeople } from "./who.js";

const TOPIC_OF_ANSWER: Record<string, string> = { similar: "similarity", backtest: "backtest", health: "health" };

export const why: Renderer = (utterance, situation) => {
  const { last } = situation;
  // "Luke needs more" asks for a change.
  if (utterance.has("needs", "deserves") && !utterance.has("WHY", "HOW_MANY")) return undefined;
  const isPlanShown = isAboutPlan(situation) || lastOf(situation, "whatif", "budget") !== undefined;
  const receives = utterance.terms.some(
    (term) =>
      is(term, "get", "gets", "getting", "give", "given", "gave", "receive", "lose", "loses", "losing") &&
      !(is(term, "get") && is(utterance.near(term, -1), "you")),
  );
  const asksOfPlan =
    utterance.has("ALLOCATE") ||
    (receives && (isPlanShown || !lastOf(situation, "forecast"))) ||
    (utterance.has("R") && !lastOf(situation, "forecast"));
  const asksOfForecast = utterance.has("FORECAST") || (!asksOfPlan && (!isPlanShown || utterance.has("PRODUCE")));
  // The rows hold no reasons for what happened.
  if (
    utterance.has("LAST") &&
    !asksOfPlan &&
    !utterance.has("FORECAST", "FUTURE", "than", "BETTER", "ABOVE", "BELOW") &&
    !isPlanShown &&
    !lastOf(situation, "forecast")
  )
    throw ask("I have the figures for past periods, but not the reasons behind them.");
  const named = utterance.has("P") ? [...new Set(utterance.free("P").flatMap(({ person }) => person ?? []))] : [];
  const found = takePeople(utterance, situation);
  const people = named.length > 0 ? named : found;
  // What the asker says of the answer is the question's premise, and sets no limit.
  utterance.take(
    "N",
    "NOT",
    "ONLY",
    "VAGUE",
    "ABOVE",
    "BELOW",
    "MAX",
    "MIN",
    "LAST",
    "EVEN",
    "WITHOUT",
    "IF",
    "RATE",
    "LEN",
  );
  const horizon = takeHorizon(utterance, situation);
  if (!asksOfForecast)
    return command("why", names(people.slice(0, 1)), people.length === 2 && `and not ${names(people.slice(1))}`);
  const when = horizon?.range && horizon.count !== 1 && `in ${horizon.range.label}`;
  if (people.length > 0) return command("why forecast", names(people.slice(0, 1)), when);
  const spoken = lastOf(situation, "forecast");
  if (spoken && !when && !spoken.has("LEN")) return `why ${spoken.text}`;
  const subjects = peopleOfLast(utterance, situation);
  if (last && TOPIC_OF_ANSWER[last.command]) return `explain ${TOPIC_OF_ANSWER[last.command]}`;
  if (subjects.length === 1) return command("why forecast", names(subjects), when);
  if (subjects.length > 1) throw whichOne(subjects, "why forecast");
  if (last?.command === "compare") return `explain ${/response|trend/.exec(last.utterance.text)?.[0] ?? "forecast"}`;
  if (spoken || utterance.has("FORECAST")) return "why forecast";
  if (!last && utterance.has("numbers", "figures", "calculate")) return "explain method";
  throw ask("What shall I explain? Ask for a forecast or a plan first, or name someone.");
};

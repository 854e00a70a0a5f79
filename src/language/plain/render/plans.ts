import { isManager } from "../../../access/roles.js";
import { groupBy } from "../../../group-by.js";
import type { Resource } from "../../../team/team.js";
import { Question } from "../../dialogue/question.js";
import { mayBeMoney } from "../../resources.js";
import { asTyped } from "../../text/tokens.js";
import { type Quantity, quantitiesOf } from "../quantities.js";
import { is, isTime } from "../terms.js";
import { Doubt, Utterance } from "../utterance.js";
import type { PlanScene } from "./limits.js";
import { type Reading, readClauses, sceneOf, withRanges } from "./plan-clauses.js";
import { about, forecast } from "./questions.js";
import {
  amountOf,
  ask,
  command,
  figure,
  heldToday,
  isAboutPlan,
  lastOf,
  type Renderer,
  resourceOf,
} from "./situation.js";
import { type Horizon, passOverBackground, periods, takeHorizon, timeOf } from "./when.js";

/** A bare number this many times today's total counts something else, unless the message says to share it out. */
const FAR_ABOVE_TODAY = 20;

/** One resource's budget: "10", "2 more", or "10 then 8". */
function amountsOf(budgets: Quantity[], reading: Reading, resource: Resource, scene: PlanScene): string {
  const { utterance, situation, adjusts } = scene;
  const today = heldToday(resource, situation);
  // "One new student" joins the ten who are there, where "300 new leads" take the place of last month's.
  const isNewcomer = ({ term, value }: Quantity): boolean =>
    budgets.length === 1 &&
    value < today / 2 &&
    !utterance.has("ONLY", "total") &&
    (is(utterance.near(term, 1), "new", "late") ||
      (value === 1 && utterance.has("WHO")) ||
      utterance.has("opened", "freed", "add", "on top"));
  const said = budgets.map((one): Quantity => (isNewcomer(one) ? { ...one, change: 1 } : one));
  const [changes, levels] = [said.filter(({ change }) => change), said.filter(({ change }) => !change)];
  const shown = adjusts
    ? lastOf(situation, "allocate", "adjust")?.terms.find((term) => is(term, "N"))?.figure?.value
    : undefined;
  const isSequence =
    levels.length > 1 &&
    (utterance.has("THEN", "respectively") ||
      utterance.terms.filter((term) => isTime(term) || is(term, "SPAN")).length >= levels.length ||
      (levels.length > 2 && levels.slice(1).every(({ term }, at) => utterance.near(levels[at].term, 2) === term)));
  if (isSequence && changes.length === 0) return levels.map(({ value }) => figure(value)).join(" then ");
  const distinct = [...new Map(levels.map((level) => [level.value, level])).values()];
  const rest = distinct.find(({ rest }) => rest);
  const stated = distinct.length === 2 && rest ? distinct.filter((level) => level !== rest) : distinct;
  // "We have 10 now and 12 next year" plans for 12.
  const [level, extra] =
    stated.length === 2 && stated[0].value === today && utterance.has("NOW", "have", "had", "LAST")
      ? stated.slice(1)
      : stated;
  if (extra || changes.length > 1)
    throw ask(`Which is the amount to share out: ${budgets.map(({ value }) => value).join(" or ")}?`, budgets[0].term);
  const [change] = changes;
  const odd = budgets.find((budget) =>
    is(budget.term, "PERCENT")
      ? !budget.change
      : (is(budget.term, "SIGNED") || is(utterance.near(budget.term, -1), "minus")) && budget.change === -1 && !adjusts,
  );
  if (odd && !utterance.has("NOW", "of", "as") && !(adjusts && is(odd.term, "half")))
    throw ask(`I can't read “${utterance.typed(odd.term)}” as an amount to share out.`, odd.term);
  // After "max 2", "try 3" may be the cap as well as the budget.
  const hasLimit = lastOf(situation, "allocate", "adjust")?.has("MAX", "MIN", "KEEP");
  if (
    hasLimit &&
    shown &&
    level &&
    !level.counts &&
    !is(level.term, "PERCENT") &&
    level.value < shown / 2 &&
    reading.limits.length === 0
  )
    throw ask(
      `Is ${level.value} the amount to share out, or a limit? Say “${level.value} ${resource.name}”, or name the limit.`,
    );
  const isOnTop =
    change && !is(change.term, "PERCENT") && (level ? level.value === today : true) && reading.reserved === 0;
  if (isOnTop && (change.change === 1 || adjusts) && !(level && adjusts))
    return `${figure(change.value)} ${change.change === 1 ? "more" : "fewer"}`;
  const base = level ? amountOf(level, shown ?? today, resource, situation) : (shown ?? today);
  const isRemainder = level?.rest || (level && utterance.beside(level.term, "left").length > 0);
  return figure(
    (change ? amountOf(change, base, resource, situation) : base) +
      (isRemainder ? reading.promised : 0) -
      reading.reserved,
  );
}

/** How long a plan runs, and whether its budget is for each period or for all. */
function lengthOf(
  horizon: Horizon | undefined,
  { utterance, situation }: PlanScene,
  isSequence: boolean,
): string | undefined {
  const [rate] = utterance.take("RATE");
  const perRate = rate && (timeOf(rate).count ?? 1);
  if (horizon && horizon.count === undefined) return `for ${horizon.range?.label}`;
  const count = horizon?.count ?? perRate ?? 1;
  if (count === 1 || isSequence) return undefined;
  if (perRate === 1) return `a ${situation.overview.span} for ${periods(count, situation)}`;
  if (perRate && perRate !== count)
    throw ask(`Give the amount for each ${situation.overview.span}, or one total.`, rate);
  const isTotal =
    utterance.terms.some((term) => is(term, "TOTAL") && !is(utterance.near(term, 1), "TEAM")) ||
    perRate ||
    horizon?.range;
  return `over ${periods(count, situation)}${isTotal ? " in total" : ""}`;
}

const planAsSaid: Renderer = (utterance, situation) => {
  passOverBackground(utterance);
  const quantities = withRanges(quantitiesOf(utterance), utterance);
  const hasBudget = quantities.some(
    ({ owners, each, bound, counts }) => owners.length === 0 && !each && !bound && counts !== "changes",
  );
  const startsAfresh =
    utterance.has("REBALANCE") ||
    (hasBudget && utterance.has("ALLOCATE", "WHO") && !utterance.has("AGAIN", "it", "that", "same"));
  const adjusts = isAboutPlan(situation) && !startsAfresh;
  const scene = sceneOf(utterance, situation, quantities, adjusts);
  const reading = readClauses(scene, quantities, !adjusts);
  const byResource = groupBy(reading.budgets, (budget) => {
    const named =
      budget.counts || budget.term.figure?.money ? budget : reading.budgets.find(({ resource }) => resource);
    return resourceOf(named ?? budget, utterance, situation);
  });
  for (const [resource, own] of byResource) {
    // In "the CEO wants 380k, how many leads?" and "people with no leads" nothing is there to be shared out.
    const isFar = ({ counts, value }: Quantity): boolean =>
      !counts && value > FAR_ABOVE_TODAY * Math.max(1, heldToday(resource, situation));
    if (own.some((one) => (isFar(one) && !utterance.has("ALLOCATE")) || (is(one.term, "NONE") && !utterance.has("IF"))))
      return undefined;
  }
  const isOfResource = utterance.has(
    "ALLOCATE",
    "REBALANCE",
    "R",
    "GIVE",
    "RATE",
    "MORE",
    "IF",
    "budget",
    "afford",
    "best",
    "use",
    "slots",
    "down",
  );
  if (!adjusts && !isOfResource && reading.limits.length === 0) return undefined;
  const budgets = [...byResource].map(
    ([resource, own]) => `${amountsOf(own, reading, resource, scene)} ${asTyped(resource.name)}`,
  );
  if (budgets.length === 0 && reading.reserved > 0)
    budgets.push(`${amountsOf([], reading, scene.resource(), scene)} ${asTyped(scene.resource().name)}`);
  const single = utterance.terms.find(
    (term) =>
      term.resource &&
      !term.text.endsWith("s") &&
      is(utterance.near(term, -1), "new", "extra", "spare", "additional") &&
      is(utterance.near(term, -2), "the", "this", "our", "my"),
  )?.resource;
  const isCounted = single && situation.overview.isWhole(single) && !mayBeMoney(single, situation.overview);
  if (budgets.length === 0 && isCounted) budgets.push(`1 more ${asTyped(single.name)}`);
  if (utterance.has("same", "as")) utterance.take("LAST");
  if (budgets.length === 0) utterance.take("same number", "same amount");
  // On yearly rows "this year" is recorded already, and people say it of the year being planned.
  utterance.place(...utterance.free("LAST").filter(({ text }) => text.startsWith("this ")));
  // Every plan is shown beside an even split.
  if (utterance.has("what", "what about", "how", "how about", "COMPARE", "BETTER"))
    utterance.take("EVEN", "if", "ONLY");
  if (utterance.has("O")) utterance.take("max", "maximum");
  if (reading.limits.some((limit) => limit.endsWith(" changes"))) utterance.take("minimal");
  const dated = utterance.free("NEXT", "WHEN").find((term) => utterance.beside(term, "P").length > 0);
  if (
    dated &&
    (utterance.has("LEN", "THEN") ||
      utterance.terms.some((term) => isTime(term) && term.time?.coming?.label !== dated.time?.coming?.label))
  )
    throw ask("A limit on someone holds for the whole plan, not for one period of it.");
  const length = lengthOf(
    takeHorizon(utterance, situation),
    scene,
    budgets.some((budget) => budget.includes(" then ")),
  );
  const wanted = command(budgets.join(" and "), length);
  if (adjusts) {
    const clauses = [wanted, ...reading.limits].filter(Boolean);
    return clauses.length > 0
      ? `adjust ${clauses.join(", ")}`
      : utterance.has("ALLOCATE", "EVEN")
        ? lastOf(situation, "allocate", "adjust")?.text
        : undefined;
  }
  const unread =
    budgets.length === 0 &&
    utterance.terms.find(
      (term) =>
        is(term, "X", "VAGUE", "some", "new", "MORE", "FEWER") &&
        is(utterance.near(term, is(utterance.near(term, 1), "of") ? 2 : 1), "R"),
    );
  if (unread) throw ask("How much is there to share out?", is(unread, "new", "MORE", "FEWER") ? undefined : unread);
  // "How many students should we take?" asks for a total, which only a target can give.
  if (budgets.length === 0 && utterance.has("how many") && !utterance.has("EACH", "PEOPLE", "WHO", "O"))
    return undefined;
  if (utterance.terms.every((term) => is(term, "N") || !/\p{L}/u.test(term.text))) return undefined;
  if (
    budgets.length === 0 &&
    !utterance.has("ALLOCATE", "REBALANCE", "WHO", ...(reading.limits.length > 0 ? [] : ["R" as const]))
  )
    return undefined;
  const resource =
    budgets.length === 0 && situation.overview.team.resources.length > 1 && asTyped(scene.resource().name);
  const head = command("allocate", resource, wanted);
  return [head, ...reading.limits]
    .join(", ")
    .replace(/^allocate, /, "allocate ")
    .replace(", among ", " among ");
};

/** A new plan, or a change to the last one. "10 students over 3 years" may be 10 each year, unless 10 is far too many for one. */
export const plan: Renderer = (utterance, situation) => {
  const isOwn = !isManager(situation.directory.role) && utterance.has("i", "me", "my") && !utterance.has("ALLOCATE");
  const planned = (isOwn ? forecast : planAsSaid)(utterance, situation);
  const text = planned && !isOwn && utterance.has("EXPORT") ? `${planned} as csv` : planned;
  const [said, amount, count] =
    /(?<=^(?:allocate|adjust) ([\d.]+) [^,]+ )over (\d+) \w+\b(?! in total)/.exec(text ?? "") ?? [];
  if (!text || !said) return text;
  const today = heldToday(
    resourceOf(quantitiesOf(new Utterance(utterance.text, utterance.terms))[0], utterance, situation),
    situation,
  );
  if (Number(amount) / Math.sqrt(Number(count)) >= today) return text;
  const { span } = situation.overview;
  throw new Doubt(
    new Question(`Is that ${amount} each ${span}, or ${amount} in total?`, [
      { label: `Each ${span}`, say: text.replace(said, `a ${span} for ${periods(Number(count), situation)}`) },
      { label: "In total", say: text.replace(said, `${said} in total`) },
    ]),
  );
};

export const wholePlan: Renderer = (utterance, situation) => {
  utterance.take("NOT");
  if (!isAboutPlan(situation)) return undefined;
  if (utterance.has("EXPORT")) return download(utterance, situation);
  // The plan's own answer has its total.
  const isOfTotal =
    utterance.has("HOW_MANY", "O", "total", "yield", "BETTER", "upside") && !utterance.has("WHO", "EACH");
  return (isOfTotal && lastOf(situation, "allocate", "adjust")?.text) || "everyone";
};

/** A file of the plan that was just shown, or else of the history. */
export const download: Renderer = (utterance, situation) => {
  if (!isAboutPlan(situation) || utterance.has("P", "HISTORY", "DATA")) return about("export")(utterance, situation);
  return `${lastOf(situation, "allocate", "adjust")?.text ?? "everyone"} as csv`;
};

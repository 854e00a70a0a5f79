import { isManager } from "../../../history/roles.js";
import type { Resource } from "../../../history/team.js";
import { Question } from "../../question.js";
import { asTyped } from "../../tokens.js";
import { type Quantity, quantitiesOf } from "../quantities.js";
import { is, isTime } from "../terms.js";
import { Doubt, Utterance } from "../utterance.js";
import { generalLimits, limitOf, limitsOnNames, type PlanScene } from "./limits.js";
import { forecast } from "./questions.js";
import {
  amountOf,
  ask,
  command,
  figure,
  heldToday,
  isAboutPlan,
  lastOf,
  names,
  present,
  type Renderer,
  resourceOf,
  type Situation,
} from "./situation.js";
import { type Horizon, passOverBackground, periods, takeHorizon, timeOf } from "./when.js";
import { peopleOf, takeUnit } from "./who.js";

/** A bare number this many times today's total counts something else, unless the message says to share it out. */
const FAR_ABOVE_TODAY = 20;

interface Reading {
  budgets: Quantity[];
  limits: string[];
  /** Held back from the budget, and given to named people on top of it. */
  reserved: number;
  promised: number;
}

function takeStay({ utterance, situation }: PlanScene): string[] {
  const term = utterance
    .free("LEN")
    .find(
      (length) =>
        utterance.beside(
          length,
          "stay",
          "stays",
          "staying",
          "lasts",
          "last",
          "commitment",
          "committed",
          "takes",
          "contracts",
        ).length > 0,
    );
  utterance.place(term);
  return term ? [`stay ${periods(timeOf(term).count ?? 1, situation)}`] : [];
}

/** "Between 1 and 3 each" is a minimum and a cap. */
function withRanges(quantities: Quantity[], utterance: Utterance): Quantity[] {
  const result = [...quantities];
  for (const [at, low] of quantities.entries()) {
    const high = quantities[at + 1];
    if (!high || utterance.near(low.term, 2) !== high.term || low.value >= high.value) continue;
    const isRange =
      is(utterance.near(low.term, -1), "between") ||
      (is(utterance.near(low.term, 1), "to") && (high.each || low.each || low.owners.length > 0));
    if (!isRange) continue;
    const owners = [...low.owners, ...high.owners];
    result.splice(at, 2, { ...low, owners, bound: "min" }, { ...high, owners, bound: "max" });
  }
  return result;
}

/** Sorts a message's numbers into budgets and limits. */
function readClauses(scene: PlanScene, quantities: Quantity[], needsBudget: boolean): Reading {
  const { utterance, situation } = scene;
  const reading: Reading = { budgets: [], limits: [], reserved: 0, promised: 0 };
  const isFree = ({ owners, each, bound, counts }: Quantity): boolean =>
    owners.length === 0 && !each && !bound && counts !== "people" && counts !== "changes";
  const code = utterance.free("CODE").find((term) => utterance.beside(term, "N").length > 0);
  if (code) throw ask(`What did you mean by “${utterance.typed(code)}”?`, code);
  const lacksBudget = needsBudget && !quantities.some(isFree);
  for (const [at, quantity] of quantities.entries()) {
    const { term, owners, value, counts, each, bound } = quantity;
    // "Up to 10 students" and "10 for Alice and Bob" are the budget where nothing else is.
    const isBudgetAfterAll =
      lacksBudget &&
      at === 0 &&
      !each &&
      !quantity.isStrict &&
      counts !== "changes" &&
      counts !== "people" &&
      (owners.length === 0
        ? bound === "max" && counts === "resource"
        : owners.length > 1 && !bound && owners[0].start > term.start);
    const isForAll = each && !bound && owners.length === 0 && lacksBudget && is(utterance.near(term, -1), "ALLOCATE");
    const isReserve =
      owners.length === 0 &&
      !each &&
      quantities.length + Number(scene.adjusts) > 1 &&
      utterance.beside(term, "RESERVE").length +
        (is(utterance.near(term, -1), "hold", "keep") ? utterance.beside(term, "back").length : 0) >
        0 &&
      at + Number(scene.adjusts) > 0;
    const limits = isBudgetAfterAll || isReserve || isForAll ? undefined : limitOf(quantity, quantities[at - 1], scene);
    if (limits) {
      if (each && !bound && owners.length === 0 && lacksBudget) continue;
      reading.limits.push(...limits);
      if (!bound) reading.promised += value * owners.length;
      utterance.place(
        ...utterance
          .beside(term, "RATE")
          .filter(
            ({ time }) =>
              time?.count === 1 && utterance.clause(term).every((other) => !is(other, "N") || other === term),
          ),
      );
    } else if (isReserve)
      reading.reserved += is(term, "PERCENT") ? ((reading.budgets[0]?.value ?? 0) * value) / 100 : value;
    else if (counts === "people" && value === present(situation).length) utterance.place(term);
    else if (
      counts === "people" ||
      counts === "output" ||
      counts === "changes" ||
      isForAll ||
      (!isBudgetAfterAll && (each || owners.length > 0 || bound) && !quantity.rest) ||
      quantity.sources.length > 0
    )
      continue;
    else {
      reading.budgets.push(quantity);
      if (owners.length > 0) reading.limits.push(`among ${names(peopleOf(owners))}`);
      utterance.place(
        ...utterance.beside(term, "if"),
        ...(is(utterance.near(term, -1), "ONLY") || is(utterance.near(term, -2), "ONLY")
          ? utterance.beside(term, "ONLY").filter(({ start }) => start < term.start)
          : []),
      );
    }
    utterance.place(...quantity.terms);
  }
  reading.limits.push(...limitsOnNames(scene), ...generalLimits(scene), ...takeStay(scene));
  const unit = takeUnit(utterance);
  // "Dan is away, so keep him at 1" gives a reason and then the limit.
  const isOverruled = (limit: string): boolean =>
    limit.startsWith("without ") &&
    reading.limits.some((other) => other !== limit && `${other} `.includes(`${limit.slice("without ".length)} at `));
  return { ...reading, limits: [...new Set(reading.limits)].filter((limit) => !isOverruled(limit)).concat(unit ?? []) };
}

/** One resource's budget: "10", "2 more", or "10 then 8". */
function amountsOf(budgets: Quantity[], reading: Reading, resource: Resource, scene: PlanScene): string {
  const { utterance, situation, adjusts } = scene;
  const today = heldToday(resource, situation);
  // "One new student" joins the ten who are there, where "300 new leads" take the place of last month's.
  const isNewcomer = ({ term, value }: Quantity): boolean => budgets.length === 1 && is(utterance.near(term, 1), "new") && value < today / 2;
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
    is(budget.term, "PERCENT") ? !budget.change : is(budget.term, "SIGNED") && budget.change === -1 && !adjusts,
  );
  if (odd && !utterance.has("NOW", "of", "as"))
    throw ask(`I can't read “${utterance.typed(odd.term)}” as an amount to share out.`, odd.term);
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

function sceneOf(utterance: Utterance, situation: Situation, quantities: Quantity[], adjusts: boolean): PlanScene {
  const lead = quantities.find(
    ({ counts, term }) => counts === "resource" || (term.figure?.money && counts !== "output"),
  );
  return { utterance, situation, adjusts, resource: () => resourceOf(lead, utterance, situation) };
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
  const byResource = new Map<Resource, Quantity[]>();
  for (const budget of reading.budgets) {
    const named =
      budget.counts || budget.term.figure?.money ? budget : reading.budgets.find(({ resource }) => resource);
    const resource = resourceOf(named ?? budget, utterance, situation);
    byResource.set(resource, [...(byResource.get(resource) ?? []), budget]);
  }
  for (const [resource, own] of byResource) {
    // In "the CEO wants 380k, how many leads?" and "people with no leads" nothing is there to be shared out.
    const isFar = ({ counts, value }: Quantity): boolean => !counts && value > FAR_ABOVE_TODAY * Math.max(1, heldToday(resource, situation));
    if (own.some((one) => (isFar(one) && !utterance.has("ALLOCATE")) || (is(one.term, "NONE") && !utterance.has("IF")))) return undefined;
  }
  const budgets = [...byResource].map(
    ([resource, own]) => `${amountsOf(own, reading, resource, scene)} ${asTyped(resource.name)}`,
  );
  if (budgets.length === 0 && reading.reserved > 0)
    budgets.push(`${amountsOf([], reading, scene.resource(), scene)} ${asTyped(scene.resource().name)}`);
  if (utterance.has("same", "as")) utterance.take("LAST");
  if (budgets.length === 0) utterance.take("same number", "same amount");
  // On yearly rows "this year" is recorded already, and people say it of the year being planned.
  utterance.place(...utterance.free("LAST").filter(({ text }) => text.startsWith("this ")));
  // Every plan is shown beside an even split.
  if (utterance.has("what", "what about", "how", "how about", "COMPARE", "BETTER")) utterance.take("EVEN", "if", "ONLY");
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
        is(term, "X", "VAGUE", "some", "MORE", "FEWER") &&
        is(utterance.near(term, is(utterance.near(term, 1), "of") ? 2 : 1), "R"),
    );
  if (unread) throw ask("How much is there to share out?", is(unread, "MORE", "FEWER") ? undefined : unread);
  if (budgets.length === 0 && !utterance.has("ALLOCATE", "REBALANCE", "WHO", "R")) return undefined;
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
  const text = (isOwn ? forecast : planAsSaid)(utterance, situation);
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
    return command(
      "forecast",
      names(people),
      horizon?.range && horizon.count !== 1 && `in ${horizon.range.label}`,
    );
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

export const wholePlan: Renderer = (utterance, situation) => {
  utterance.take("NOT");
  return isAboutPlan(situation) ? "everyone" : undefined;
};

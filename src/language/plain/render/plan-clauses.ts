import { asTyped } from "../../text/tokens.js";
import type { Quantity } from "../quantities.js";
import { is } from "../terms.js";
import type { Utterance } from "../utterance.js";
import { generalLimits, limitOf, limitsOnNames, type PlanScene } from "./limits.js";
import { ask, names, present, resourceOf, type Situation } from "./situation.js";
import { periods, timeOf } from "./when.js";
import { peopleOf, takeUnit } from "./who.js";

export interface Reading {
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
export function withRanges(quantities: Quantity[], utterance: Utterance): Quantity[] {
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
export function readClauses(scene: PlanScene, quantities: Quantity[], needsBudget: boolean): Reading {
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
      const isNamed = situation.overview.team.resources.length > 1 && (counts === "resource" || term.figure?.money);
      const name = isNamed ? ` ${asTyped(resourceOf(quantity, utterance, situation).name)}` : "";
      reading.limits.push(...limits.map((limit) => limit.replace(/\d(?=$| each$)/, (digit) => digit + name)));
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
        ...utterance.beside(term, "if").filter(({ start }) => start < term.start),
        ...(is(utterance.near(term, -1), "ONLY") || is(utterance.near(term, -2), "ONLY")
          ? utterance.beside(term, "ONLY").filter(({ start }) => start < term.start)
          : []),
      );
    }
    utterance.place(...quantity.terms);
  }
  reading.limits.push(...limitsOnNames(scene), ...generalLimits(scene), ...takeStay(scene));
  // "Don't overload anyone" is the reason for the cap that comes with it.
  const reason = reading.limits.some((limit) => limit.startsWith("max ")) ? utterance.free("VAGUE") : [];
  for (const term of reason)
    if (/^(?:overload|too m)/.test(term.text) && utterance.beside(term, "P").length === 0)
      utterance.place(term, ...utterance.beside(term, "NOT"));
  const unit = takeUnit(utterance);
  // "Dan is away, so keep him at 1" gives a reason and then the limit.
  const isOverruled = (limit: string): boolean =>
    limit.startsWith("without ") &&
    reading.limits.some((other) => other !== limit && `${other} `.includes(`${limit.slice("without ".length)} at `));
  return { ...reading, limits: [...new Set(reading.limits)].filter((limit) => !isOverruled(limit)).concat(unit ?? []) };
}

export function sceneOf(
  utterance: Utterance,
  situation: Situation,
  quantities: Quantity[],
  adjusts: boolean,
): PlanScene {
  const lead = quantities.find(
    ({ counts, term }) => counts === "resource" || (term.figure?.money && counts !== "output"),
  );
  return { utterance, situation, adjusts, resource: () => resourceOf(lead, utterance, situation) };
}

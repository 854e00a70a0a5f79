import type { PersonReason } from "../../../allocation/advice.js";
import type { Result } from "../../../bot/command-info.js";
import type { Person } from "../../../history/team.js";
import { asTyped } from "../../../language/tokens.js";
import { headline, numeric, paragraph, table } from "../../../reply/blocks.js";
import {
  amountOf,
  capitalised,
  figure,
  inCurrency,
  listed,
  moreOf,
  outputFigure,
  outputName,
  outputOf,
  resourceName,
  signed,
} from "../../../reply/figures.js";
import { standsOutAsNew } from "../../ask/subject.js";
import type { Planned } from "../make-plan.js";
import { notPlannedFor } from "../set-up.js";
import { byChange, moversFirst, planAmount, rounded } from "./moves.js";
import { basisWords } from "./outlook.js";
import { privateReasons } from "./reasons.js";
import { costWords, howSure, oneMoreWords } from "./trade-offs.js";

const PEOPLE_EXPLAINED = 25;

const LIMITS = {
  cap: "the cap",
  pin: "the amount that you fixed",
  exclude: "being left out",
  minimum: "the minimum",
  maxChanges: "the limit on changes",
  commitments: "places already promised",
};

function stepWords(planned: Planned): string {
  return planned.step === 1 && !planned.resource.currency ? "one" : planAmount(planned.step, planned);
}

/** Follows "adds" or "would add", or "costs" and "would cost" for a loss. */
function effectWords(value: number, [gain, loss]: [string, string], { context }: Planned): string {
  if (figure(value) === "0") return `${gain} nothing that the history shows`;
  return `${value > 0 ? gain : loss} about ${outputOf(Math.abs(value), context.team)}`;
}

function rivalWords({ rival, nextAdds, heldBy }: PersonReason, planned: Planned): string | false {
  if (heldBy !== null || rival === null || rival.adds <= 0) return false;
  const { people, request, nearest, context } = planned;
  const went = `It goes to ${people[rival.person].name} instead, where it adds ${outputFigure(rival.adds, context.team)}`;
  if (rival.adds >= nextAdds) return `${went}.`;
  if (request.goal !== "total" || request.cautious) return `${went} but serves this plan's goal.`;
  return nearest === null
    ? `${went}.`
    : `${went}: too close to call, so the plan stays nearer ${nearest === "even" ? "an even split" : "today's"}.`;
}

function noviceWords(position: number, { people, resembles, context }: Planned): string | false {
  if (!standsOutAsNew(people[position], context)) return false;
  const alike = new Set(resembles[position].map((colleague) => context.nameOf(context.team.people[colleague])));
  return `They are new, so this leans on ${alike.size > 0 ? listed([...alike]) : "colleagues"}; to see how, type: similar ${asTyped(people[position].name)}`;
}

export async function explainPerson(person: Person, planned: Planned): Promise<Result> {
  const { query, plan, people, periods, resource, request, context } = planned;
  const position = people.findIndex(({ id }) => id === person.id);
  if (position < 0) throw notPlannedFor(person, request.unit, context);
  const [reason] = await context.ask("why", { query, amounts: plan.amounts, people: [position] });
  const { nextAdds, lastAdds, heldBy, keptBy } = reason;
  const [amount] = plan.amounts[position];
  const rival = reason.rival && {
    person: people[reason.rival.person].name,
    adds: reason.rival.adds,
    margin: reason.rival.adds - nextAdds,
  };
  const share = amount === 0 ? `no ${resourceName(resource)}` : amountOf(rounded(amount), resource);
  const [now, then] = [query.terms.current[position], amount].map((held) => planAmount(held, planned));
  const more = capitalised(moreOf(planned.step, resource));
  return {
    data: {
      ...reason,
      person: person.name,
      period: periods[0],
      amount,
      rival,
      reason: privateReasons(planned)[position],
    },
    blocks: [
      headline(
        `The plan gives ${person.name} ${share} for ${periods[0]}, ${now === then ? "as today" : `against ${now} today`}`,
      ),
      ...paragraph(
        lastAdds !== null && `Their last ${stepWords(planned)} ${effectWords(lastAdds, ["adds", "costs"], planned)}.`,
        `${more} ${effectWords(nextAdds, ["would add", "would cost"], planned)}.`,
        heldBy !== null && `They get no more because of ${LIMITS[heldBy]}.`,
        rivalWords(reason, planned),
        keptBy !== null &&
          keptBy !== heldBy &&
          (request.more && keptBy === "minimum" && now === then
            ? "They keep today's amount."
            : `They get no less because of ${LIMITS[keptBy]}.`),
        noviceWords(position, planned),
      ),
    ],
  };
}

export async function explainPlan(planned: Planned): Promise<Result> {
  const { query, plan, people, periods, step, resource, context } = planned;
  const shown = byChange(planned, moversFirst(planned), PEOPLE_EXPLAINED);
  const reasons = await context.ask("why", { query, amounts: plan.amounts, people: shown });
  const lines = reasons.map(({ lastAdds, nextAdds, heldBy }, line) => ({
    person: people[shown[line]].name,
    amount: plan.amounts[shown[line]][0],
    lastAdds,
    nextAdds,
    heldBy,
  }));
  const change = (value: number): string => inCurrency(signed(value), context.team.settings.currency);
  const rows = lines.map(({ person, amount, lastAdds, nextAdds, heldBy }) => [
    person,
    `${planAmount(amount, planned)}${heldBy ? "*" : ""}`,
    lastAdds === null ? "–" : change(-lastAdds),
    change(nextAdds),
  ]);
  const limits = [...new Set(lines.flatMap(({ heldBy }) => (heldBy ? [LIMITS[heldBy]] : [])))];
  const unit = planAmount(step, planned);
  const hasEffect = lines.some(({ lastAdds, nextAdds }) => figure(nextAdds) !== "0" || figure(lastAdds ?? 0) !== "0");
  const fewer = resource.currency ? "less" : "fewer";
  return {
    data: { period: periods[0], step, reasons: lines },
    blocks: [
      headline(`Why these shares of ${resourceName(resource)} for ${periods[0]}`),
      ...paragraph(
        basisWords([planned]),
        hasEffect && `The change in ${outputName(context.team)} with ${unit} ${fewer} or ${unit} more:`,
      ),
      ...(hasEffect
        ? [table(["Person", numeric("Plan"), numeric(`${unit} ${fewer}`), numeric(`${unit} more`)], rows)]
        : []),
      ...paragraph(hasEffect && limits.length > 0 && `* Held there by ${listed(limits, "or")}.`),
      ...paragraph(...howSure(planned), oneMoreWords(planned), ...costWords(planned)),
    ],
  };
}

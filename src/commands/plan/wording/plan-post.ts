import type { Context } from "../../../bot/context.js";
import { countPeriod, firstDay } from "../../../history/period.js";
import type { Share } from "../../../history/plan-request.js";
import { headline, note, paragraph } from "../../../reply/blocks.js";
import { counted, someOf } from "../../../reply/figures.js";
import type { Reply } from "../../../reply/reply.js";
import type { ScheduleRun } from "../../../store/state.js";
import type { Planned } from "../make-plan.js";
import { howSure, planChecks, unspentLine } from "./caveats.js";
import { offerWords, planAmount, planChart, planTable, priceWords, shownPeople } from "./plan-view.js";
import { openReasons, privateReasons } from "./reasons.js";

const PEOPLE_POSTED = 60;
// Among fewer people, a total is as good as someone's own forecast.
const SMALLEST_GROUP = 3;
const DAY_MS = 86_400_000;

interface PostOptions {
  showForecasts: boolean;
  /** Who is behind it, as a sentence. */
  origin: string;
  /** For a scheduled post: the one before, or null for the first. */
  last?: ScheduleRun["lastPost"] | null;
}

export function firstShares({ people, plan }: Planned): Share[] {
  return people.map(({ id }, person) => ({ person: id, amount: plan.amounts[person][0] }));
}

function changesSince(last: PostOptions["last"], planned: Planned, context: Context): string | undefined {
  if (!last) return last === null ? "This is the first post of this plan." : undefined;
  const before = new Map(last.allocation.map(({ person, amount }) => [person, planAmount(amount)]));
  const now = new Map(firstShares(planned).map(({ person, amount }) => [person, planAmount(amount)]));
  const moves = [...new Set([...now.keys(), ...before.keys()])]
    .filter((person) => (before.get(person) ?? "0") !== (now.get(person) ?? "0"))
    .map(
      (person) =>
        `${context.nameOf(context.overview.person(person))} ${before.get(person) ?? 0} → ${now.get(person) ?? 0}`,
    );
  const since = `since the last post, on ${last.at.slice(0, 10)}`;
  return moves.length > 0 ? `Changed ${since}: ${someOf(moves, 8)}.` : `Nothing has changed ${since}.`;
}

function freshness({ next, overview, services }: Context): string {
  const { grain, index } = countPeriod(next);
  const days = Math.floor((services.now().getTime() - firstDay(grain, index).getTime()) / DAY_MS);
  return `The history runs to ${overview.latest}${days > 0 ? `, which ended ${counted(days, "day")} ago` : ""}.`;
}

function lead({ plan, schemes }: Planned): string {
  return `An even split is expected to give ${priceWords(schemes.uniform, plan)}, and serving the highest output first ${priceWords(schemes.performance, plan)}.`;
}

/** A plan as a channel sees it. Without `showForecasts` it holds no figure or judgement on any one person's output. */
export function planPost(planned: Planned, context: Context, { showForecasts, origin, last }: PostOptions): Reply {
  const { people, certainty } = planned;
  const withTotals = showForecasts || planned.plan.amounts.filter(([amount]) => amount > 0).length >= SMALLEST_GROUP;
  // In name order, since any other would read as a ranking.
  const order = shownPeople(planned, PEOPLE_POSTED).sort((a, b) => people[a].name.localeCompare(people[b].name, "en"));
  const reasons = showForecasts ? privateReasons(planned, context, false) : openReasons(planned);
  const warnings = planChecks(planned, planned.plan.amounts, planned.health, context).filter(
    ({ verdict }) => verdict !== "pass",
  );
  return {
    blocks: [
      headline(`Recommended: ${offerWords(planned)}`),
      planTable(planned, order, reasons, showForecasts),
      ...note(order.length < people.length && `The ${order.length} largest changes among ${people.length} people.`),
      ...paragraph(
        lead(planned),
        ...(withTotals ? howSure(planned, context, false) : []),
        !certainty.tellsApart && "The history cannot tell people apart, so an even split is as good.",
        unspentLine(planned),
      ),
      ...paragraph(changesSince(last, planned, context)),
      ...(withTotals ? [planChart(planned, order, context)] : []),
      ...note(
        freshness(context),
        warnings.length > 0 && `${counted(warnings.length, "data check")} did not pass, so read it with care.`,
        "It rests on past patterns, not proof of cause, and a person decides.",
        origin,
      ),
    ],
  };
}

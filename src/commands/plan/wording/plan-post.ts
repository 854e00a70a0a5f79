import type { Context } from "../../../bot/context.js";
import { headline, note, paragraph, warning } from "../../../reply/blocks.js";
import { counted, listed, someOf } from "../../../reply/figures.js";
import type { Reply } from "../../../reply/reply.js";
import type { ScheduleRun } from "../../../store/schema/schedules.js";
import { DAY_MS } from "../../../team/period.js";
import type { Share } from "../../../team/plan-request.js";
import { doubtsWords, recentSuspects } from "../../ask/recent.js";
import type { Planned } from "../make-plan.js";
import { absentees, planChecks, ROWS_CHECK } from "./checks.js";
import { movers, movesWords, othersWords, planAmount } from "./moves.js";
import { basisWords, farWords, goalWords, isRivalledByEven, totalWords, unspentWords } from "./outlook.js";
import { openReasons } from "./reasons.js";
import { forecastTable, moversIn, periodsCharts, planTable } from "./tables.js";

/** A post has no buttons, so it lists more people than a reply does. */
const PEOPLE_POSTED = 60;
// Among fewer people, a total is as good as someone's own forecast.
const SMALLEST_GROUP = 3;

interface PostOptions {
  showForecasts: boolean;
  /** Who is behind it, as a sentence. */
  origin: string;
  /** For a scheduled post: the one before, or null for the first. */
  last?: ScheduleRun["lastPost"] | null;
  /** The plans for any further resources. */
  others?: Planned[];
}

export function firstShares({ people, plan }: Planned): Share[] {
  return people.map(({ id }, person) => ({ person: id, amount: plan.amounts[person][0] }));
}

function changesSince(last: PostOptions["last"], planned: Planned, context: Context): string | undefined {
  if (!last) return last === null ? "This is the first post of this plan." : undefined;
  const [before, now] = [last.allocation, firstShares(planned)].map(
    (shares) => new Map(shares.map(({ person, amount }) => [person, amount])),
  );
  const moves = [...new Set([...now.keys(), ...before.keys()])].flatMap((person) => {
    const [from, to] = [before, now].map((shares) => planAmount(shares.get(person) ?? 0, planned));
    return from === to ? [] : [`${context.nameOf(context.overview.person(person))} ${from} → ${to}`];
  });
  const since = `since the last post, on ${last.at.slice(0, 10)}`;
  return moves.length > 0 ? `Changed ${since}: ${someOf(moves, 8)}.` : `Nothing has changed ${since}.`;
}

function freshness({ next, overview, services }: Context): string {
  const end = overview.calendar?.firstDay(next);
  const days = end ? Math.floor((services.now().getTime() - end.getTime()) / DAY_MS) : 0;
  return `The history runs to ${overview.latest}${days > 0 ? `, which ended ${counted(days, "day")} ago` : ""}.`;
}

/** Whether enough people stand behind the total, and behind each lead that is given, to hide any one of them. */
function isAnonymous(plans: Planned[]): boolean {
  const givesEven = isRivalledByEven(plans);
  return plans.every((planned) => {
    const { amounts } = planned.plan;
    const holders = amounts.filter(([amount]) => amount > 0);
    const uneven = amounts.filter((row, person) => row.join() !== planned.schemes.uniform.amounts[person].join());
    const behindLeads = [movers(planned), givesEven ? uneven : []];
    return (
      holders.length >= SMALLEST_GROUP && behindLeads.every(({ length }) => length === 0 || length >= SMALLEST_GROUP)
    );
  });
}

/** A plan as a channel sees it. Without `showForecasts` it holds no figure or judgement on any one person's output. */
export function planPost(planned: Planned, context: Context, options: PostOptions): Reply {
  const { showForecasts, origin, last, others = [] } = options;
  const plans = [planned, ...others];
  const { people } = planned;
  const shown = showForecasts ? new Set([...moversIn(plans), ...people.keys()]) : moversIn(plans);
  // In name order, since any other would read as a ranking.
  const order = [...shown].slice(0, PEOPLE_POSTED).sort((a, b) => people[a].name.localeCompare(people[b].name, "en"));
  const suspects = recentSuspects(people, planned.context);
  // A period that is not complete says nothing about anyone, so it can be named.
  const periodsOnly = suspects.length > 0 && suspects.every(({ kind }) => kind === "partial");
  const checks = plans
    .flatMap((each) => planChecks(each, each.plan.amounts, each.health))
    .filter(({ check }) => !periodsOnly || check !== ROWS_CHECK);
  // A check's advice may hold someone's figures, so a channel gets its title only.
  function unmet(wanted: string, lead: string): string | false {
    const titles = new Set(checks.filter(({ verdict }) => verdict === wanted).map(({ check }) => `“${check}”`));
    return titles.size > 0 && `${lead}: ${listed([...titles])}.`;
  }
  const absent = Object.values(absentees(planned)).flat();
  return {
    blocks: [
      ...warning(...plans.map(farWords), unmet("fail", "Read this with care. Failed checks")),
      headline(`Recommended: ${movesWords(plans)}`),
      ...warning(unmet("review", "Checks to review")),
      ...paragraph(
        showForecasts && goalWords(planned),
        (showForecasts || isAnonymous(plans)) && totalWords(plans),
        basisWords(plans),
      ),
      ...(showForecasts ? [forecastTable(plans, order)] : []),
      ...(!showForecasts && order.length > 0 ? [planTable(plans, order, openReasons(planned))] : []),
      ...paragraph(
        !showForecasts && othersWords(plans, order.length),
        showForecasts && order.length < people.length && `These are ${order.length} of ${people.length} people.`,
        absent.length > 0 && `Not in this plan: ${someOf(absent, PEOPLE_POSTED)}.`,
        ...plans.map(unspentWords),
        changesSince(last, planned, context),
      ),
      ...periodsCharts(plans),
      ...note(
        freshness(planned.context),
        periodsOnly && doubtsWords(suspects, context.team),
        "Past patterns are not proof of cause; a person decides.",
        origin,
      ),
    ],
  };
}

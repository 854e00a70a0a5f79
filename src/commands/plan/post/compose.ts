import { button } from "../../../bot/buttons.js";
import type { Context } from "../../../bot/context.js";
import { sum } from "../../../numbers.js";
import { headline, note, numeric, paragraph, table, warning } from "../../../reply/blocks.js";
import { capitalised, counted, outputFigure, outputOf, resourceName, someOf } from "../../../reply/figures.js";
import type { Block, Reply } from "../../../reply/reply.js";
import type { StoredPlan } from "../../../store/schema/plans.js";
import { isInUnit } from "../../../team/names.js";
import { DAY_MS, isBefore } from "../../../team/period.js";
import { flagWords } from "../current/corrections.js";
import { lookBack } from "../current/look-back.js";
import { offerOf, whenOf } from "../current/names.js";
import { firstLines, isAnnounced, standingPart } from "../current/status.js";
import { openBlocks } from "../current/summary.js";
import { planAmount } from "../wording/amounts.js";

const FORECASTS_POSTED = 60;
/** Among fewer people, a total is as good as someone's own figure. */
const SMALLEST_GROUP = 3;

/** How much a post says of each person. */
export type Detail = "totals" | "amounts" | "forecasts";

export function expectedWords({ lines }: StoredPlan, { team }: Context): string | false {
  const holders = firstLines(lines).filter(({ amount }) => amount > 0);
  return (
    holders.length >= SMALLEST_GROUP &&
    `Expected in all: about ${outputOf(sum(lines.map(({ expected }) => expected)), team)}.`
  );
}

function forecastBlocks(group: StoredPlan[], { overview, team }: Context): Block[] {
  const [{ lines }] = group;
  const people = firstLines(lines).flatMap(({ person }) => overview.person(person) ?? []);
  const shown = people.sort((a, b) => a.name.localeCompare(b.name, "en")).slice(0, FORECASTS_POSTED);
  const rows = shown.map(({ id, name }) => [
    name,
    ...group.map(({ basis, lines: own }) => planAmount(own.find(({ person }) => person === id)?.amount ?? 0, basis)),
    outputFigure(sum(lines.map(({ person, expected }) => (person === id ? expected : 0))), team),
  ]);
  const titles = [...group.map(({ basis }) => capitalised(resourceName(basis.resource))), "Expected"];
  return [
    table(["Person", ...titles.map(numeric)], rows),
    ...paragraph(shown.length < people.length && `These are ${shown.length} of ${people.length} people.`),
  ];
}

/** The latest earlier plan that was accepted or posted, and has results. */
function lastPlanWords({ request, lines }: StoredPlan, unit: string | undefined, context: Context): string | undefined {
  const earlier = context.state.plans.filter((plan) => plan.request.resource === request.resource && isAnnounced(plan));
  for (const plan of earlier.reverse()) {
    const before = standingPart(plan, context, unit).lines.filter(({ period }) => isBefore(period, lines[0].period));
    const { people, followedWords, resultWords } = lookBack({ ...plan, lines: before }, context);
    if (people < SMALLEST_GROUP) continue;
    return `The last ${plan.proposed ? "proposal" : "plan"} ${followedWords ?? `was for ${whenOf(before, context)}`}. ${resultWords}`;
  }
  return undefined;
}

function absentWords({ lines }: StoredPlan, unit: string | undefined, { overview }: Context): string | false {
  const absent = overview
    .leftOut()
    .filter(
      ({ person, reason }) =>
        reason === "no row" && isInUnit(person, unit) && !lines.some((line) => line.person === person.id),
    );
  return absent.length > 0 && `Not in this plan: ${someOf(absent.map(({ person }) => person.name))}.`;
}

/** A history that lacks a whole period is out of date. */
function staleWords(unit: string | undefined, context: Context): string | false {
  const { calendar, next, today } = context.overview.within({ units: [unit] });
  const [end, due] = next ? [0, 2].map((steps) => calendar?.firstDay(calendar.shift(next, steps))) : [];
  if (!end || !due || !today || today < due) return false;
  return `The latest figures are ${counted((Number(today) - Number(end)) / DAY_MS, "day")} old, so this may be out of date.`;
}

/** A plan as a channel sees it, on one phone screen unless it lists everyone's forecast. */
export function planPost(
  group: StoredPlan[],
  { detail, unit, origin }: { detail: Detail; unit?: string; origin: string },
  context: Context,
): Reply {
  const [plan] = group;
  const { proposed, lines } = plan;
  const corrected = flagWords(plan, context) && "The team or its figures have changed since this plan was made.";
  // A source that failed brings a warning of its own.
  const isWarned = context.state.sources.some(({ failedAt }) => failedAt);
  const title = `${proposed ? "Proposed" : "The plan"} for ${unit ? `${unit}, ` : ""}${whenOf(lines, context)}`;
  return {
    blocks: [
      headline(`${title}: ${offerOf(group)}`),
      ...openBlocks(group, context, detail === "amounts" ? undefined : 0),
      ...(detail === "forecasts" ? forecastBlocks(group, context) : []),
      ...paragraph(detail !== "totals" && absentWords(plan, unit, context), expectedWords(plan, context)),
      ...paragraph(lastPlanWords(plan, unit, context)),
      ...warning(!isWarned && (corrected || staleWords(unit, context) || plan.caution)),
      ...note(proposed && "A suggestion from past patterns; a manager decides.", origin),
    ],
    buttons: button("My share", { command: "my share", args: { period: lines[0].period } }),
  };
}

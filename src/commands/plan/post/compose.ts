import { button } from "../../../bot/buttons.js";
import type { Context } from "../../../bot/context.js";
import { sum } from "../../../numbers.js";
import { headline, note, numeric, paragraph, table, warning } from "../../../reply/blocks.js";
import { capitalised, counted, outputFigure, outputOf, resourceName, someOf } from "../../../reply/figures.js";
import type { Block, Reply } from "../../../reply/reply.js";
import { isInUnit } from "../../../team/names.js";
import { DAY_MS, isBefore } from "../../../team/period.js";
import { flagWords } from "../current/corrections.js";
import { followedWords, lookBack, resultWords } from "../current/look-back.js";
import { offerOf, type Shown, whenOf } from "../current/names.js";
import { linesIn, managedLines } from "../current/queries.js";
import { periodsOf, standingLines } from "../current/status.js";
import { firstLines, groupBlocks } from "../current/summary.js";
import { present } from "../request/describe-request.js";
import { planAmount } from "../wording/amounts.js";

const FORECASTS_POSTED = 60;
/** Among fewer people, a total is as good as someone's own figure. */
const SMALLEST_GROUP = 3;

/** How much a post says of each person. */
export type Detail = "totals" | "amounts" | "forecasts";

export function expectedWords({ lines }: Shown, { team }: Context): string | false {
  const holders = firstLines(lines).filter(({ amount }) => amount > 0);
  return (
    holders.length >= SMALLEST_GROUP &&
    `Expected in all: about ${outputOf(sum(lines.map(({ expected }) => expected)), team)}.`
  );
}

function forecastBlocks(group: Shown[], { overview, team }: Context): Block[] {
  const [{ lines }] = group;
  const people = firstLines(lines).flatMap(({ person }) => overview.person(person) ?? []);
  const shown = people.sort((a, b) => a.name.localeCompare(b.name, "en")).slice(0, FORECASTS_POSTED);
  const rows = shown.map(({ id, name }) => [
    name,
    ...group.map(({ plan, lines: own }) =>
      planAmount(own.find(({ person }) => person === id)?.amount ?? 0, plan.basis),
    ),
    outputFigure(sum(lines.map(({ person, expected }) => (person === id ? expected : 0))), team),
  ]);
  const titles = [...group.map(({ plan }) => capitalised(resourceName(plan.basis.resource))), "Expected"];
  return [
    table(["Person", ...titles.map(numeric)], rows),
    ...paragraph(shown.length < people.length && `These are ${shown.length} of ${people.length} people.`),
  ];
}

/** The latest earlier plan that was accepted or posted, and has results. */
function lastPlanWords({ plan, lines }: Shown, unit: string | undefined, context: Context): string | undefined {
  const { plans } = context.state;
  const earlier = plans.filter(
    (one) => one.request.resource === plan.request.resource && (!one.proposed || one.postedIn !== undefined),
  );
  for (const one of earlier.toReversed()) {
    const own = linesIn(unit, managedLines({ ...one, lines: standingLines(one, plans) }, context), context);
    const before = own.filter(({ period }) => isBefore(period, lines[0].period));
    const found = lookBack({ plan: one, lines: before }, context);
    if ((found.verdicts.at(-1)?.people ?? 0) < SMALLEST_GROUP) continue;
    const followed = followedWords(found);
    const last = `The last ${one.proposed ? "proposal" : "plan"}`;
    return present([
      followed ? `${last} ${followed}.` : `${last} was for ${whenOf(before, context)}.`,
      resultWords(found, context),
    ]).join(" ");
  }
  return undefined;
}

function absentWords({ lines }: Shown, unit: string | undefined, { overview }: Context): string | false {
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
  group: Shown[],
  { detail, unit, origin }: { detail: Detail; unit?: string; origin: string },
  context: Context,
): Reply {
  const [first] = group;
  const { plan, lines } = first;
  const isCorrected = flagWords(plan, context) && "Some figures behind this plan have been corrected since.";
  const [period] = periodsOf(lines);
  return {
    blocks: [
      headline(
        `${plan.proposed ? "Proposed" : "The plan"} for ${unit ? `${unit}, ` : ""}${whenOf(lines, context)}: ${offerOf(group)}`,
      ),
      ...groupBlocks(group, detail === "amounts" ? { reason: "openReason" } : undefined, context),
      ...(detail === "forecasts" ? forecastBlocks(group, context) : []),
      ...paragraph(
        detail !== "totals" && absentWords(first, unit, context),
        expectedWords(first, context),
        lastPlanWords(first, unit, context),
      ),
      // A source that failed brings a warning of its own.
      ...warning(
        !context.state.sources.some(({ failedAt }) => failedAt) &&
          (isCorrected || staleWords(unit, context) || plan.caution),
      ),
      ...note(plan.proposed && "A suggestion from past patterns; a manager decides.", origin),
    ],
    buttons: button("My share", { command: "my share", args: { period } }),
  };
}

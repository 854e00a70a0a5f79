import { z } from "zod";
import type { Result } from "../../../bot/command-info.js";
import type { Context } from "../../../bot/context.js";
import { indexes } from "../../../numbers.js";
import { note, paragraph } from "../../../reply/blocks.js";
import { amountOf, during, inCurrency, inSequence, listed, someOf, withOutputName } from "../../../reply/figures.js";
import type { Overview } from "../../../team/overview.js";
import type { PlanRequest } from "../../../team/plan-request.js";
import type { Person, Team } from "../../../team/team.js";
import { type Planned, propose } from "../make-plan.js";
import type { PlanClauses } from "../request/clauses.js";
import { freshRequests } from "../request/request.js";
import { notPlannedFor } from "../set-up.js";
import { offersOf } from "../wording/amounts.js";
import { basisWords, NOT_PROOF } from "../wording/outlook.js";
import { allocationLines, allocationSchema } from "../wording/plan-data.js";
import { changesBlocks, opening } from "../wording/plan-reply.js";

export const teamChangeSchema = z.object({
  period: z.string(),
  leavers: z.array(z.string()),
  hires: z.number(),
  total: z.number(),
  before: z.number(),
  allocation: z.array(allocationSchema.element.extend({ resource: z.string() })),
});
export type TeamChangeData = z.infer<typeof teamChangeSchema>;

export interface TeamChange {
  leavers: number[];
  hires: number;
  ask: PlanClauses;
}

/** Someone who joins or leaves matters to every resource, unless one is named. */
export function changeRequests({ ask }: TeamChange, context: Context): PlanRequest[] {
  const isGeneral =
    !ask.resource && !ask.budget && ask.cap === undefined && ask.minimum === undefined && !ask.personal?.length;
  const list = context.team.resources.map(({ id }) => ({ ...ask, resource: id }));
  return freshRequests(isGeneral && list.length > 0 ? list : [ask], context);
}

export function imagined(
  team: Team,
  { leavers, hires }: TeamChange,
  unit: string | undefined,
  { latest }: Overview,
): Team {
  const joining = indexes(hires).map(
    (at): Person => ({
      id: team.lastPersonId + 1 + at,
      name: hires === 1 ? "New hire" : `New hire ${at + 1}`,
      unit,
      accounts: [],
      traits: [],
    }),
  );
  const people = team.people.map((person) => (leavers.includes(person.id) ? { ...person, left: latest } : person));
  return { ...team, lastPersonId: team.lastPersonId + hires, people: [...people, ...joining] };
}

function leaversWords(leavers: number[], before: Planned[]): string | false {
  const held = before[0].people.flatMap(({ id, name }, at) => {
    if (!leavers.includes(id)) return [];
    const amounts = before.flatMap(({ current, resource }) =>
      current[at] > 0 ? [amountOf(current[at], resource)] : [],
    );
    return amounts.length > 0 ? [`${name}'s ${listed(amounts)}`] : [];
  });
  return held.length > 0 && `That includes ${someOf(held)}.`;
}

/** The headline on a changed team, and the sentence on today's. Their three figures agree as written. */
export function changeWords(
  { leavers, hires }: TeamChange,
  { total, before, periods }: { total: number; before: number; periods: string[] },
  context: Context,
): { title: string; otherwise: string } {
  const names = leavers.map((id) => context.person(id).name);
  const event = [
    names.length > 0 && `${someOf(names)} ${names.length === 1 ? "leaves" : "leave"}`,
    hires > 0 && `${hires === 1 ? "a new hire joins" : `${hires} new hires join`}`,
  ].filter((words) => words !== false);
  const { currency } = context.team.settings;
  const { levels, changes } = inSequence([before, total]);
  const size = inCurrency(changes[0].replace(/^[+-]/, ""), currency);
  const gap = /[1-9]/.test(size) ? `${size} ${total > before ? "more" : "less"} than` : "the same as";
  return {
    title: `If ${listed(event)}: about ${withOutputName(levels[1], context.team)} ${during(periods)}, ${gap} otherwise`,
    otherwise: `Today's team should give ${inCurrency(levels[0], currency)}.`,
  };
}

export const HIRES_NOTE = "A new hire is taken to start as colleagues did.";

/** The plan for today's total with another team, beside the plan for this one. */
export async function planChangedTeam(change: TeamChange, context: Context): Promise<Result<TeamChangeData>> {
  const { leavers, hires } = change;
  const { plans: now } = await propose(changeRequests(change, context), context);
  const stranger = leavers.find((id) => !now[0].people.some((person) => person.id === id));
  if (stranger) throw notPlannedFor(context.person(stranger), now[0].request.unit, now[0].context);
  // The same budget and cap on both sides, so that only the team differs.
  const requests = now.map(
    ({ request, cap }): PlanRequest => ({
      ...request,
      cap,
      personal: request.personal.filter(({ person }) => !leavers.includes(person)),
    }),
  );
  const { plans } = await propose(
    requests,
    context.imagining(imagined(context.state.team, change, now[0].request.unit, now[0].context.overview)),
  );
  const [total, before] = [plans[0].joint.total, now[0].joint.total];
  const { title, otherwise } = changeWords(change, { total, before, periods: plans[0].arrivals }, context);
  return {
    data: {
      period: plans[0].periods[0],
      leavers: leavers.map((id) => context.person(id).name),
      hires,
      total,
      before,
      allocation: plans.flatMap((planned) =>
        allocationLines(planned, planned.plan).map((line) => ({ ...line, resource: planned.resource.name })),
      ),
    },
    blocks: [
      ...opening(title, plans),
      ...paragraph(
        otherwise,
        `Both figures share out ${listed(offersOf(now))} afresh.`,
        leaversWords(leavers, now),
        hires > 0 && HIRES_NOTE,
        basisWords(plans),
      ),
      ...changesBlocks(plans),
      ...note("Nothing is stored.", NOT_PROOF),
    ],
  };
}

import { z } from "zod";
import type { Result } from "../../../bot/command-info.js";
import type { Context } from "../../../bot/context.js";
import { AllotError } from "../../../errors.js";
import type { Prediction } from "../../../model/team-fit.js";
import { indexes } from "../../../numbers.js";
import { headline, note, paragraph, warning } from "../../../reply/blocks.js";
import { during, inCurrency, inSequence, listed, outputRange, someOf, withOutputName } from "../../../reply/figures.js";
import type { Overview } from "../../../team/overview.js";
import { type PlanRequest, raisedBy } from "../../../team/plan-request.js";
import type { Person, Team } from "../../../team/team.js";
import { leftOutWarning, shortHistoryWords } from "../../ask/subject.js";
import { ownUnit } from "../../own-unit.js";
import { propose } from "../make-plan.js";
import type { PlanClauses } from "../request/clauses.js";
import { present } from "../request/describe-request.js";
import { freshRequests, plannedPeople } from "../request/request.js";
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
type TeamChangeData = z.infer<typeof teamChangeSchema>;

interface TeamChange {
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

function imagined(team: Team, { leavers, hires }: TeamChange, unit: string | undefined, { latest }: Overview): Team {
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

/** What both kinds of answer share. The headline's figures and the one on today's team agree as written. */
function changeSummary(
  { leavers, hires }: TeamChange,
  { total, before, periods }: { total: number; before: number; periods: string[] },
  context: Context,
): { title: string; sentences: (string | false)[]; data: Omit<TeamChangeData, "allocation" | "period"> } {
  const names = leavers.map((id) => context.person(id).name);
  const event = present([
    names.length > 0 && `${someOf(names)} ${names.length === 1 ? "leaves" : "leave"}`,
    hires > 0 && `${hires === 1 ? "a new hire joins" : `${hires} new hires join`}`,
  ]);
  const { currency } = context.team.settings;
  const { levels, changes } = inSequence([before, total]);
  const size = inCurrency(changes[0].replace(/^[+-]/, ""), currency);
  const gap = /[1-9]/.test(size) ? `${size} ${total > before ? "more" : "less"} than` : "the same as";
  return {
    title: `If ${listed(event)}: about ${withOutputName(levels[1], context.team)} ${during(periods)}, ${gap} otherwise`,
    sentences: [
      `Today's team should give ${inCurrency(levels[0], currency)}.`,
      hires > 0 && "A new hire is taken to start as colleagues did.",
    ],
    data: { leavers: names, hires, total, before },
  };
}

/** The plan for today's total with another team, beside the plan for this one. */
export async function planChangedTeam(change: TeamChange, context: Context): Promise<Result<TeamChangeData>> {
  const { leavers } = change;
  const { plans: now } = await propose(changeRequests(change, context), context);
  const [{ people, request: asked, context: before }] = now;
  const stranger = leavers.find((id) => !people.some((person) => person.id === id));
  if (stranger) throw notPlannedFor(context.person(stranger), asked.unit, before);
  // The same budget and cap on both sides, so that only the team differs.
  const requests = now.map(({ request, cap, today, stay }) => ({
    ...request,
    ...(request.more && !stay && { more: false, budget: raisedBy(request.budget, today) }),
    cap,
    personal: request.personal.filter(({ person }) => !leavers.includes(person)),
  }));
  const after = context.imagining(imagined(context.state.team, change, asked.unit, before.overview));
  const { plans } = await propose(requests, after);
  const figures = { total: plans[0].joint.total, before: now[0].joint.total, periods: plans[0].arrivals };
  const { title, sentences, data } = changeSummary(change, figures, context);
  const allocation = plans.flatMap((planned) =>
    allocationLines(planned, planned.plan).map((line) => ({ ...line, resource: planned.resource.name })),
  );
  return {
    data: { period: plans[0].periods[0], ...data, allocation },
    blocks: [
      ...opening(title, plans),
      ...paragraph(...sentences, `Both figures share out ${listed(offersOf(now))} afresh.`, basisWords(plans)),
      ...changesBlocks(plans),
      ...note("Nothing is stored.", NOT_PROOF),
    ],
  };
}

async function teamTotal(unit: string | undefined, periods: number[], context: Context): Promise<Prediction> {
  const people = plannedPeople(unit, context.overview).map(({ id }) => context.overview.position(id));
  if (people.length === 0)
    throw new AllotError("no_data", "Nobody would be on the team then. To see who is now, type: team");
  return (await context.ask("forecast", { people, holdings: [], periods, varied: undefined })).together;
}

/** For a team with nothing to share out: its forecast with other people, beside today's. */
export async function forecastChangedTeam(change: TeamChange, asker: Context): Promise<Result<TeamChangeData>> {
  const { leavers, ask } = change;
  const unit = ownUnit(ask.unit, asker);
  const context = asker.within({ units: [unit] });
  const present = plannedPeople(unit, context.overview);
  const stranger = leavers.find((id) => !present.some((person) => person.id === id));
  if (stranger) throw notPlannedFor(context.person(stranger), unit, context);
  const steps = indexes(ask.horizon ?? 1).map((step) => context.index(ask.start ?? context.next) + step);
  const periods = steps.map((step) => context.period(step));
  const other = asker.imagining(imagined(asker.state.team, change, unit, context.overview)).within({ units: [unit] });
  const before = (await teamTotal(unit, steps, context)).expected;
  const { expected: total, low, high } = await teamTotal(unit, steps, other);
  const { title, sentences, data } = changeSummary(change, { total, before, periods }, context);
  return {
    data: { period: periods[0], ...data, allocation: [] },
    blocks: [
      ...warning(leftOutWarning(unit, context)),
      headline(title),
      ...paragraph(
        `The total is likely ${outputRange(low, high, context.team)} (8 chances in 10).`,
        ...sentences,
        leavers.length > 0 && "Nobody is taken to pick up the work that is left.",
      ),
      ...note(shortHistoryWords(context), "Nothing is stored."),
    ],
  };
}

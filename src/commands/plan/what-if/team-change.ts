import type { Result } from "../../../bot/command-info.js";
import type { Context } from "../../../bot/context.js";
import type { PlanRequest } from "../../../history/plan-request.js";
import type { Person, Team } from "../../../history/team.js";
import { indexes } from "../../../numbers.js";
import { note, paragraph } from "../../../reply/blocks.js";
import { amountOf, counted, listed, outputFigure, outputOf, someOf, spanOf } from "../../../reply/figures.js";
import { type Planned, propose } from "../make-plan.js";
import type { PlanClauses } from "../request/clauses.js";
import { freshRequests } from "../request/request.js";
import { notPlannedFor } from "../set-up.js";
import { offerWords } from "../wording/moves.js";
import { basisWords, jointTotal, leadWords, NOT_PROOF } from "../wording/outlook.js";
import { allocationLines } from "../wording/plan-data.js";
import { changesBlocks, opening } from "../wording/plan-reply.js";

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

function imagined(team: Team, { leavers, hires }: TeamChange, { request, context }: Planned): Team {
  const { latest } = context.overview;
  const joining = indexes(hires).map(
    (at): Person => ({
      id: team.lastPersonId + 1 + at,
      name: hires === 1 ? "New hire" : `New hire ${at + 1}`,
      unit: request.unit,
      accounts: [],
      traits: [],
    }),
  );
  const people = team.people.map((person) => (leavers.includes(person.id) ? { ...person, left: latest } : person));
  return { ...team, lastPersonId: team.lastPersonId + hires, people: [...people, ...joining] };
}

function leaversWords(leavers: number[], before: Planned): string | false {
  const { people, query, resource } = before;
  const held = people.flatMap(({ id, name }, at) =>
    leavers.includes(id) && query.terms.current[at] > 0
      ? [`${name}'s ${amountOf(query.terms.current[at], resource)}`]
      : [],
  );
  return held.length > 0 && `That includes ${someOf(held)}.`;
}

/** The plan for today's total with another team, beside the plan for this one. */
export async function planChangedTeam(change: TeamChange, context: Context): Promise<Result> {
  const { leavers, hires } = change;
  const { plans: now } = await propose(changeRequests(change, context), context);
  const stranger = leavers.find((id) => !now[0].people.some((person) => person.id === id));
  if (stranger) throw notPlannedFor(context.person(stranger), now[0].request.unit, now[0].context);
  // The same budget and cap on both sides, so that only the team differs.
  const requests = now.map(
    ({ request, query, budget, periods }): PlanRequest => ({
      ...request,
      ...(request.more && {
        more: false,
        budget: { kind: "each", amounts: periods.map(() => budget / periods.length) },
      }),
      cap: query.terms.limits.cap,
      personal: request.personal.filter(({ person }) => !leavers.includes(person)),
    }),
  );
  const { plans } = await propose(requests, context.imagining(imagined(context.state.team, change, now[0])));
  const [total, before] = [plans, now].map(jointTotal);
  const names = leavers.map((id) => context.person(id).name);
  const event = [
    names.length > 0 && `${someOf(names)} ${names.length === 1 ? "leaves" : "leave"}`,
    hires > 0 && `${counted(hires, "new hire")} ${hires === 1 ? "joins" : "join"}`,
  ].filter((words) => words !== false);
  const { team } = context;
  const title = `If ${listed(event)}: about ${outputOf(total, team)} in ${spanOf(plans[0].arrivals)}, ${leadWords(total, before, "otherwise", team)}`;
  return {
    data: {
      period: plans[0].periods[0],
      leavers: names,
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
        `Today's team should give ${outputFigure(before, team)}. Both figures share out ${listed(now.map(offerWords))} afresh.`,
        ...now.map((planned) => leaversWords(leavers, planned)),
        hires > 0 && "A new hire is taken to start as colleagues did.",
        ...plans.map(basisWords),
      ),
      ...changesBlocks(plans),
      ...note("Nothing is stored.", NOT_PROOF),
    ],
  };
}

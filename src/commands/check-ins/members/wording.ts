import { z } from "zod";
import { button } from "../../../bot/buttons.js";
import type { Context } from "../../../bot/context.js";
import { headline, paragraph } from "../../../reply/blocks.js";
import { amountOf, listed, recordedOutput } from "../../../reply/figures.js";
import type { Reply } from "../../../reply/reply.js";
import { type MemberRequest, memberRequestSchema } from "../../../store/schema/check-ins.js";
import { rowWords } from "../../edit/team/row-data.js";
import { rowOf } from "../../edit/team/rows.js";

const VERBS = { figures: "reports", absence: "reports being", wish: "has" };

export type Asked = Pick<MemberRequest, "kind" | "period" | "output" | "amounts">;

export const requestDataSchema = memberRequestSchema
  .pick({ id: true, at: true, kind: true, period: true, output: true, status: true })
  .extend({ person: z.string(), resources: z.record(z.string(), z.number()) });

type RequestData = z.infer<typeof requestDataSchema>;

export function byName(amounts: Asked["amounts"], context: Context): [name: string, amount: number][] {
  return amounts.map(({ resource, amount }) => [context.resource(resource).name, amount]);
}

export function requestData({ person, amounts, ...rest }: MemberRequest, context: Context): RequestData {
  return { ...rest, person: context.person(person).name, resources: Object.fromEntries(byName(amounts, context)) };
}

/** Such as "6 papers in 2025", "away in 2025" or "a wish for 2 students in 2027". */
export function askedWords({ kind, period, output, amounts }: Asked, context: Context): string {
  const figures = [
    ...(output === undefined ? [] : [recordedOutput(output, context.team)]),
    ...amounts.map(({ resource, amount }) => amountOf(amount, context.resource(resource))),
  ];
  return `${{ absence: "away", wish: `a wish for ${listed(figures)}`, figures: listed(figures) }[kind]} in ${period}`;
}

/** What a manager needs to decide in one press. */
export function decisionCard(request: MemberRequest, context: Context): Reply {
  const { id, at, kind, period } = request;
  const person = context.person(request.person);
  const row = rowOf(context.overview, person, period);
  const recorded = row
    ? `The record says: ${rowWords(row, context.team)}.`
    : "Nothing is recorded for that period yet.";
  const effect = {
    figures: `${recorded} Accepting stores their figures.`,
    absence: `${recorded} Accepting marks them as away, so that it does not count against their forecast.`,
    wish: `Accepting gives them at least that in plans made for ${period}.`,
  }[kind];
  const decide = (verb: string): { command: string; args: object } => ({ command: "requests", args: { verb, id, at } });
  return {
    blocks: [headline(`${person.name} ${VERBS[kind]} ${askedWords(request, context)}`), ...paragraph(effect)],
    buttons: [
      ...button("Accept", decide("accept"), { primary: true, settles: true }),
      ...button("Decline", decide("decline"), { settles: true }),
    ],
  };
}

import { isDeepStrictEqual } from "node:util";
import type { z } from "zod";
import type { Result } from "../../../bot/command-info.js";
import type { Context } from "../../../bot/context.js";
import { AllotError } from "../../../errors.js";
import { headline, note, paragraph } from "../../../reply/blocks.js";
import { listed } from "../../../reply/figures.js";
import type { MemberRequest } from "../../../store/schema/check-ins.js";
import type { Person } from "../../../team/team.js";
import { personIn } from "../../edit/team/team-edits.js";
import { managersOf, seenBy, tell, userName } from "../reach.js";
import { type Asked, askedWords, decisionCard, requestData, type requestDataSchema } from "./wording.js";

/** For each member. */
const WAITING_LIMIT = 10;
const DECIDED_KEPT = 30;

const ACTIONS = { figures: "reported figures", absence: "reported an absence", wish: "made a wish" };

export function askerOf({ role }: Context): Person {
  if (role.person) return role.person;
  throw new AllotError(
    "not_allowed",
    "That is for people on the team, about themselves, and your account is linked to none. To enter someone's figures, see: help record",
  );
}

function subjectOf({ person, kind, period, amounts }: Omit<MemberRequest, "id">): string {
  return [person, kind, period, kind === "wish" && amounts[0].resource].join();
}

/** A new request takes the place of a waiting one on the same subject. */
function withRequest(requests: MemberRequest[], fresh: Omit<MemberRequest, "id">): MemberRequest[] {
  const own = requests.filter(({ person }) => person === fresh.person);
  const waiting = own.filter(({ status }) => status === "waiting");
  const replaced = waiting.find((request) => subjectOf(request) === subjectOf(fresh));
  if (replaced && replaced.output === fresh.output && isDeepStrictEqual(replaced.amounts, fresh.amounts))
    throw new AllotError("out_of_date", "Your manager has that already. To see what is waiting, type: requests");
  if (!replaced && waiting.length >= WAITING_LIMIT)
    throw new AllotError(
      "too_large",
      `${WAITING_LIMIT} of your requests are waiting. Ask your manager to decide those first.`,
    );
  const dropped = new Set([replaced, ...own.filter(({ status }) => status !== "waiting").slice(0, -DECIDED_KEPT)]);
  const id = requests.reduce((most, request) => Math.max(most, request.id), 0) + 1;
  return [...requests.filter((request) => !dropped.has(request)), { id, ...fresh }];
}

/** Stores a member's request, and puts it to their managers. */
export async function sendRequest(asked: Asked, context: Context): Promise<Result<z.infer<typeof requestDataSchema>>> {
  const person = askerOf(context);
  const words = askedWords(asked, context);
  const managers = await managersOf(person.unit, context, context.author.id).catch(() => []);
  const request = await context.change(`${ACTIONS[asked.kind]} for ${asked.period}`, (state) => {
    const { id } = personIn(state.team, person.id);
    const at = context.services.now().toISOString();
    const requests = withRequest(state.requests, { ...asked, person: id, at, status: "waiting" });
    return { state: { ...state, requests }, people: [id], result: requests[requests.length - 1] };
  });
  const told: string[] = [];
  for (const manager of managers) {
    if (await tell(manager, decisionCard(request, seenBy(manager, context)), context))
      told.push(userName(manager, context));
  }
  return {
    data: requestData(request, context),
    blocks: [
      headline(`${told.length > 0 ? `Sent to ${listed(told)}` : "Saved for your manager"}: ${words}`),
      ...paragraph(
        told.length === 0 && "I could not message them, so please mention it: they will find it by typing “requests”.",
        "Nothing changes until they accept, and I will tell you what they decide.",
      ),
      ...note(asked.kind === "absence" && "No reason for an absence is stored or passed on."),
    ],
  };
}

import { z } from "zod";
import { maySee } from "../../../access/roles.js";
import { defineCommand } from "../../../bot/command.js";
import type { Result } from "../../../bot/command-info.js";
import type { Context } from "../../../bot/context.js";
import { AllotError } from "../../../errors.js";
import type { Sentence } from "../../../language/exact/sentence.js";
import { headline, list, note, paragraph } from "../../../reply/blocks.js";
import { capitalised, counted } from "../../../reply/figures.js";
import type { MemberRequest } from "../../../store/schema/check-ins.js";
import type { State } from "../../../store/state.js";
import type { Scope } from "../../../team/overview.js";
import { personIdSchema } from "../../../team/values.js";
import { editTeam } from "../../edit/team/edit-team.js";
import type { RowEntry } from "../../edit/team/read-row.js";
import { withRows } from "../../edit/team/rows.js";
import { correctionWords } from "../../plan/current/corrections.js";
import { tell, userName, userOf } from "../reach.js";
import { requestsToDecide } from "./stored.js";
import { askedWords, byName, decisionCard, requestData, requestDataSchema } from "./wording.js";

const LISTED = 10;

const decisionSchema = z.object({
  verb: z.enum(["accept", "decline"]),
  /** Needed unless exactly one is waiting, or one from `person`. */
  id: z.number().optional(),
  person: personIdSchema.optional(),
  /** When the request that was shown was made, since an undo frees its number. */
  at: z.string().optional(),
});
type Decision = z.infer<typeof decisionSchema>;
const schema = z.union([z.object({ verb: z.literal("list") }), decisionSchema]);
type Args = z.infer<typeof schema>;

const output = z.union([z.object({ requests: z.array(requestDataSchema) }), requestDataSchema]);
type Answer = Result<z.infer<typeof output>>;

function read(sentence: Sentence): Args {
  const match = sentence.take("^accept|decline #? <number>?");
  return match
    ? { verb: decisionSchema.shape.verb.parse(match.words[0]), id: match.numbers[0]?.value }
    : { verb: "list" };
}

function listAll(context: Context): Answer {
  const waiting = requestsToDecide(context);
  const own = context.state.requests.filter(({ person }) => person === context.role.person?.id).slice(-LISTED);
  const data = { requests: [...new Set([...waiting, ...own])].map((request) => requestData(request, context)) };
  if (waiting.length === 0) {
    const lines = own.toReversed().map((request) => `${capitalised(askedWords(request, context))}: ${request.status}`);
    return { data, blocks: [headline(own.length > 0 ? "Your requests" : "No request is waiting"), ...list(lines)] };
  }
  const [first, ...later] = waiting;
  const card = decisionCard(first, context);
  const lines = later
    .slice(0, LISTED)
    .map((one) => `${context.person(one.person).name}: ${askedWords(one, context)} (request ${one.id})`);
  const more = later.length > 0 && "The buttons decide that one. After it:";
  return { ...card, data, blocks: [...card.blocks, ...paragraph(more), ...list(lines)] };
}

/** A request that is not the asker's to see is refused in the same words as one that does not exist. */
function find({ id, at, person: from }: Decision, { requests }: State, context: Context): MemberRequest {
  const waiting = requestsToDecide(context).filter((one) => one.person === (from ?? one.person));
  const wanted = id ?? (waiting.length === 1 ? waiting[0].id : undefined);
  const request = requests.find((one) => one.id === wanted && one.at === (at ?? one.at));
  const person = request && context.overview.person(request.person);
  if (!request || !person || !maySee(context.role, person)) {
    const cause =
      id === undefined && waiting.length > 1 ? "Which request? Add its number." : "No such request is waiting.";
    throw new AllotError("not_found", `${cause} To see them, type: requests`);
  }
  if (request.status !== "waiting") throw new AllotError("out_of_date", `That request was ${request.status} already.`);
  return request;
}

function entryOf({ kind, person, period, output, amounts }: MemberRequest, context: Context): RowEntry {
  return { person, period, output, amounts: byName(amounts, context), away: kind === "absence" || undefined };
}

async function decide(decision: Decision, context: Context): Promise<Answer> {
  const status = decision.verb === "accept" ? "accepted" : "declined";
  const shown = find(decision, context.state, context);
  const request = await context.change(`${status} a member's request for ${shown.period}`, (state) => {
    const waiting = find({ ...decision, id: shown.id, at: shown.at }, state, context);
    const result: MemberRequest = { ...waiting, status };
    const entries = status === "accepted" && waiting.kind !== "wish" ? [entryOf(waiting, context)] : [];
    const { team } = editTeam(state, context, (own) => withRows(own, entries));
    const requests = state.requests.map((one) => (one === waiting ? result : one));
    return { state: { ...state, team, requests }, people: [waiting.person], result };
  });
  const person = context.person(request.person);
  const words = askedWords(request, context);
  const effect =
    request.kind === "wish" ? `Plans made for ${request.period} will allow for it.` : "The record now says so.";
  const outcome = paragraph(status === "accepted" ? effect : "Nothing has changed. For the reason, ask them.");
  const user = await userOf(person, context).catch(() => undefined);
  const news = {
    blocks: [headline(`${capitalised(userName(context.role.user, context))} ${status}: ${words}`), ...outcome],
  };
  const isTold = user !== undefined && (await tell(user, news, context));
  const more = requestsToDecide(context).length - 1;
  return {
    data: requestData(request, context),
    blocks: [
      headline(`${capitalised(status)} for ${person.name}: ${words}`),
      ...paragraph(
        isTold ? `I have told ${person.name}.` : `I could not reach ${person.name}, so please tell them.`,
        status === "accepted" && (request.kind === "wish" ? effect : correctionWords([request], context)),
      ),
      ...note(
        more > 0 && `${counted(more, "more is", "more are")} waiting. Type: requests`,
        "To reverse this, type: undo",
      ),
    ],
  };
}

function scope(args: Args, context: Context): Scope {
  return args.verb === "list" ? {} : { units: [context.person(find(args, context.state, context).person).unit] };
}

export const requests = defineCommand({
  name: "requests",
  aliases: ["my_requests"],
  access: "member",
  writes: true,
  help: {
    summary: "Members' corrections, absences and wishes",
    examples: () => [["requests", "those that wait for you, or your own"]],
    notes: ["A manager decides with the buttons, or with: requests accept NUMBER, requests decline NUMBER"],
  },
  schema,
  output,
  read,
  format: (args, context) =>
    args.verb === "list" ? "requests" : `requests ${args.verb} ${args.id ?? find(args, context.state, context).id}`,
  scope,
  changes: ({ verb }) => verb !== "list",
  confirm: (args, context) => {
    if (args.verb === "list") return { question: "Show the requests?" };
    const request = find(args, context.state, context);
    const question = `${capitalised(args.verb)} for ${context.person(request.person).name}: ${askedWords(request, context)}?`;
    return { question, args: { ...args, id: request.id, at: request.at } };
  },
  run: (args, context) => (args.verb === "list" ? listAll(context) : decide(args, context)),
});

import { AllotError } from "../errors.js";
import { Question } from "../language/dialogue/question.js";
import type { Typo } from "../language/exact/read-exact.js";
import { faultFields, type Log } from "../log.js";
import { headline, note } from "../reply/blocks.js";
import { type Answer, refusal } from "../reply/conversation.js";
import { listed } from "../reply/figures.js";
import { type Block, BUTTON_LIMIT } from "../reply/reply.js";
import type { Request } from "../request.js";
import { button } from "./buttons.js";
import type { Confirmation } from "./command.js";
import type { Result } from "./command-info.js";

const INTERNAL =
  "Something went wrong inside Allot. Please try again; if it happens again, whoever runs the bot will find it in the log.";

/** `inferred` is the command that plain words were taken for. It is shown, unless the answer states its own request. */
export function success(kind: string, { data, ...reply }: Result, mended: Typo[] = [], inferred?: string): Answer {
  const understood = "understood" in data || ["chat", "help"].includes(kind) ? undefined : inferred;
  const reading = note(
    mended.length > 0 && `I read ${listed(mended.map(({ typed, meant }) => `“${typed}” as “${meant}”`))}.`,
    understood && `Understood as: ${understood}`,
  );
  const shown = understood ? { ...data, understood } : data;
  return { ok: true, kind, data: shown, reply: { ...reply, blocks: [...reply.blocks, ...reading] } };
}

/** An error, with a button for each answer if it is a question. With `settles`, a press takes the buttons away. */
export function question(error: AllotError, hints: Block[] = [], settles = true): Answer {
  const answer = refusal(error, hints);
  const choices = error instanceof Question ? error.choices.slice(0, BUTTON_LIMIT) : [];
  const buttons = choices.flatMap(({ label, request }) =>
    button(label, request, { typed: label, ...(settles && { settles }) }),
  );
  return buttons.length > 0 ? { ...answer, reply: { ...answer.reply, buttons } } : answer;
}

export function withDropped(answer: Answer, dropped: boolean): Answer {
  const blocks = [
    ...answer.reply.blocks,
    ...note(dropped && "The change that waited for your yes is dropped, and was not stored."),
  ];
  return { ...answer, reply: { ...answer.reply, blocks } };
}

/** `words` is the same change as an exact command. */
export function confirmation(
  shown: Confirmation<unknown>,
  offer: Request & { ticket: string },
  words?: string,
): Answer {
  const yes = button(shown.yes ?? "Yes", { ...offer, confirmed: true }, { primary: true, typed: "yes", settles: true });
  const no = button("No", { command: "chat", args: { remark: "cancel" } }, { typed: "no", settles: true });
  const blocks = [
    headline(shown.question),
    ...(shown.blocks ?? []),
    ...note(words && `Understood as: ${words}.`, "Nothing is stored until you say yes."),
  ];
  return { ok: true, kind: "confirmation", data: { understood: words }, reply: { blocks, buttons: [...yes, ...no] } };
}

export function failure(error: unknown, log: Log, hints: Block[] = []): Answer {
  if (error instanceof AllotError) return refusal(error, hints);
  log.error(faultFields(error), "a request failed");
  return refusal({ code: "internal", message: INTERNAL });
}

import { AllotError } from "../errors.js";
import type { Typo } from "../language/read-exact.js";
import { faultFields, type Log } from "../log.js";
import { examples, headline, note, paragraph } from "../reply/blocks.js";
import { type Answer, refusal } from "../reply/conversation.js";
import { listed } from "../reply/figures.js";
import { type Block, BUTTON_LIMIT } from "../reply/reply.js";
import { button, sayButton } from "./buttons.js";
import type { Result } from "./command-info.js";
import type { Pending } from "./conversation.js";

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

/** A question, with a button for each answer. */
export function question(error: AllotError, choices: Pending["choices"], hints: Block[] = []): Answer {
  const answer = refusal(error, hints);
  const buttons = choices.slice(0, BUTTON_LIMIT).flatMap(({ label, say }) => sayButton(label, say, false, true));
  return buttons.length > 0 ? { ...answer, reply: { ...answer.reply, buttons } } : answer;
}

const CONFIRMATIONS: [command: RegExp, question: string][] = [
  [/^person add (.+?)(?: start .+| unit .+)?$/, "Add $1 to the team?"],
  [/^person (.+) leave$/, "Mark $1 as having left?"],
  [/^person (.+) leave (.+)$/, "Mark $1 as leaving after $2?"],
  [/^person (.+) return$/, "Put $1 back on the team?"],
  [/^person (.+) rename (.+)$/, "Rename $1 to $2?"],
  [/^set output (.+)$/, "Call the team's output “$1”?"],
  [/^post in .+$/, "Post the last plan?"],
  [/^record .+$/, "Store these figures?"],
  [/^delete .+$/, "Delete this row?"],
  [/^accept.*$/, "Accept the last plan?"],
  [/^undo$/, "Undo the last change?"],
];

export function confirmation(text: string, ticket: string, detail?: string): Answer {
  const [command, asked] = CONFIRMATIONS.find(([form]) => form.test(text)) ?? [/^.*$/, "Make this change?"];
  const yes = button("Yes", { say: [{ text }], ticket }, { primary: true, typed: "yes", settles: true });
  const no = button("No", { say: [{ text: "chat cancel" }] }, { typed: "no", settles: true });
  const blocks = [
    headline(text.replace(command, asked)),
    examples([[text]]),
    ...paragraph(detail),
    ...note("Nothing is stored until you say yes."),
  ];
  return { ok: true, kind: "confirmation", data: { understood: text }, reply: { blocks, buttons: [...yes, ...no] } };
}

export function failure(error: unknown, log: Log, hints: Block[] = []): Answer {
  if (error instanceof AllotError) return refusal(error, hints);
  log.error(faultFields(error), "a request failed");
  return refusal({ code: "internal", message: INTERNAL });
}

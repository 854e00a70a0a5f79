import { exposureDigest } from "../../access/audience.js";
import type { Confirmation } from "../../bot/command.js";
import type { Context } from "../../bot/context.js";
import { AllotError } from "../../errors.js";
import { paragraph, warning } from "../../reply/blocks.js";
import type { Exposure } from "../../store/schema/common.js";
import type { Task } from "../../store/schema/schedules.js";
import { exposureWords } from "../audience.js";
import { asAllotError } from "../plan/request/channel.js";
import { exposureFor } from "./task.js";

function exposureNow(task: Task, context: Context): Promise<Exposure | undefined> {
  return exposureFor(task, context).catch((error: unknown) => {
    throw asAllotError(error);
  });
}

/** Asks in any case if a task's channel has readers who could not ask for its figures. A yes holds for those alone. */
export async function confirmAudience<Args extends { audience?: string }>(
  question: string,
  task: Task,
  args: Args,
  context: Context,
): Promise<Confirmation<Args>> {
  const exposure = await exposureNow(task, context);
  if (!exposure || !("channel" in task)) return { question, args };
  return {
    question,
    blocks: [
      ...warning(`${exposureWords(exposure, task.channel)} They will see people's figures by name.`),
      ...paragraph("If others gain access later, I leave those figures out until you agree again."),
    ],
    always: true,
    args: { ...args, audience: exposureDigest(exposure) },
  };
}

/** The task with today's readers as agreed to. A script is never asked, so its command is the agreement. */
export async function withAudience(task: Task, shown: string | undefined, context: Context): Promise<Task> {
  const audience = await exposureNow(task, context);
  if (!audience || !("channel" in task)) return task;
  if (!context.services.confirms || shown === exposureDigest(audience)) return { ...task, audience };
  throw new AllotError("out_of_date", "That channel's readers have just changed, so I did nothing. Please ask again.");
}

import type { SourceFailure } from "../importer/sources/sync.js";
import { examples, headline, paragraph } from "../reply/blocks.js";
import type { Reply } from "../reply/reply.js";
import { type Schedule, type Task, unitOf } from "../store/schema/schedules.js";
import { formatRun } from "./calendar.js";

export const TASK_NAMES: Record<Task["kind"], string> = {
  plan: "plan",
  pace: "pace",
  checkin: "check-in",
  reminder: "reminder",
};

function subject({ id, task }: Schedule): string {
  const where = "channel" in task ? ` for #${task.channel.name.replace(/^#/, "")}` : "";
  return `${where ? "The" : "Your"} ${TASK_NAMES[task.kind]}${where} (schedule ${id})`;
}

function notice(title: string, ...texts: string[]): Reply {
  return { blocks: [headline(title), ...texts.flatMap((text) => paragraph(text))] };
}

function withRunNow({ id }: Schedule, { blocks }: Reply): Reply {
  return { blocks: [...blocks, examples([[`schedule run ${id}`, "send it now"]])] };
}

export function failureNotice(schedule: Schedule, reason: string, attempts: number): Reply {
  const tried = attempts > 1 ? `I tried ${attempts} times. ` : "";
  const next = `${tried}The schedule stays on, and I will try again at its next time.`;
  return withRunNow(schedule, notice(`${subject(schedule)} could not be sent`, reason, next));
}

export function unconfirmedNotice(schedule: Schedule): Reply {
  const cause = "I never learned whether it arrived. I have not sent it again, so that it cannot appear twice.";
  return withRunNow(schedule, notice(`${subject(schedule)} may not have appeared`, `${cause} Please have a look.`));
}

export function heldNotice(schedule: Schedule, reason: string): Reply {
  return notice(
    `${subject(schedule)} is due, but held back`,
    reason,
    "I send nothing that I cannot record, so that nothing appears twice. It goes out by itself once the store works again. Please tell whoever runs Allot.",
  );
}

export function unreadNotice(schedule: Schedule, unread: SourceFailure[]): Reply {
  // A cause can quote any unit's rows, and only a task for everyone proves that its owner may see them.
  const maySeeAll = schedule.task.kind !== "reminder" && unitOf(schedule.task) === undefined;
  const causeOf = ({ error }: SourceFailure): string =>
    maySeeAll ? error.message : "For the cause, a manager of the whole organisation can type: sync";
  return notice(
    `${subject(schedule)} rests on older data`,
    ...unread.map((failure) => {
      const { name, lastRead } = failure.source;
      const since = formatRun(new Date(lastRead.at), schedule.timing.zone);
      return `I took nothing from the source ${name}, which was last read on ${since}. ${causeOf(failure)}`;
    }),
  );
}

export function pauseNotice({ id }: Schedule): Reply {
  return notice(
    `Schedule ${id} is paused`,
    "You set it up, and you no longer manage the people it is about. A manager can set up a new one.",
  );
}

export function clockNotice(schedule: Schedule, coveredUntil: Date): Reply {
  const date = formatRun(coveredUntil, schedule.timing.zone);
  return notice(
    `${subject(schedule)} is on hold`,
    `When it last ran, the server's clock read ${date}, and the clock has since gone back. Nothing is sent until then, so that nothing appears twice.`,
    "If the clock is right now, remove the schedule and set it up again.",
  );
}

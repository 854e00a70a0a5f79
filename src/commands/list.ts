import type { Command } from "../bot/command.js";
import { ADMIN_COMMANDS } from "./admin/list.js";
import { ASK_COMMANDS } from "./ask/list.js";
import { EDIT_COMMANDS } from "./edit/list.js";
import { FILES_COMMANDS } from "./files/list.js";
import { FIT_COMMANDS } from "./fit/list.js";
import { PLAN_COMMANDS } from "./plan/list.js";
import { SCHEDULE_COMMANDS } from "./schedule/list.js";
import { TALK_COMMANDS } from "./talk/list.js";

/** Where a question fits several commands, the earlier one is tried first. */
export const COMMANDS: readonly Command[] = [
  ...ASK_COMMANDS,
  ...FIT_COMMANDS,
  ...TALK_COMMANDS,
  ...PLAN_COMMANDS,
  ...FILES_COMMANDS,
  ...EDIT_COMMANDS,
  ...SCHEDULE_COMMANDS,
  ...ADMIN_COMMANDS,
];

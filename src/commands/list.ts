import type { Command } from "../bot/command.js";
import { ADMIN_COMMANDS } from "./admin/list.js";
import { ASK_COMMANDS } from "./ask/list.js";
import { EDIT_COMMANDS } from "./edit/list.js";
import { PLAN_COMMANDS } from "./plan/list.js";

/** Where a question fits several commands, the earlier one is tried first. */
export const COMMANDS: readonly Command[] = [...ASK_COMMANDS, ...PLAN_COMMANDS, ...EDIT_COMMANDS, ...ADMIN_COMMANDS];

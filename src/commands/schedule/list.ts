import type { Command } from "../../bot/command.js";
import { schedule } from "./schedule.js";

export const SCHEDULE_COMMANDS: readonly Command[] = [schedule];

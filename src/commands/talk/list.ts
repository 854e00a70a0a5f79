import type { Command } from "../../bot/command.js";
import { chat } from "./chat.js";
import { demo } from "./demo.js";
import { explain } from "./explain.js";
import { help } from "./help.js";

export const TALK_COMMANDS: readonly Command[] = [demo, explain, help, chat];

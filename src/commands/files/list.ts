import type { Command } from "../../bot/command.js";
import { exportCommand } from "./export.js";
import { importCommand } from "./import.js";
import { template } from "./template.js";

export const FILES_COMMANDS: readonly Command[] = [importCommand, template, exportCommand];

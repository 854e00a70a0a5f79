import type { Command } from "../../bot/command.js";
import { audit } from "./audit.js";
import { backups } from "./backups.js";
import { forget } from "./forget.js";
import { manager } from "./manager.js";
import { restore } from "./restore.js";
import { source } from "./source.js";
import { sync } from "./sync.js";
import { undo } from "./undo.js";

export const ADMIN_COMMANDS: readonly Command[] = [source, sync, manager, undo, audit, backups, restore, forget];

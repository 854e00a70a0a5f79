import type { Command } from "../../bot/command.js";
import { deleteRow } from "./delete.js";
import { exportCommand } from "./export.js";
import { importCommand } from "./import.js";
import { person } from "./person.js";
import { record } from "./record.js";
import { resource } from "./resource.js";
import { set } from "./set.js";
import { spillover } from "./spillover.js";
import { template } from "./template.js";
import { trust } from "./trust.js";

export const EDIT_COMMANDS: readonly Command[] = [
  importCommand,
  template,
  record,
  deleteRow,
  trust,
  exportCommand,
  person,
  resource,
  spillover,
  set,
];

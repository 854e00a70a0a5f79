import type { Command } from "../../bot/command.js";
import { CHECK_IN_COMMANDS } from "../check-ins/list.js";
import { deleteRow } from "./delete.js";
import { missing } from "./missing.js";
import { person } from "./person.js";
import { record } from "./record.js";
import { resource } from "./resource.js";
import { set } from "./set.js";
import { spillover } from "./spillover.js";
import { trust } from "./trust.js";

export const EDIT_COMMANDS: readonly Command[] = [
  missing,
  record,
  deleteRow,
  trust,
  person,
  resource,
  spillover,
  set,
  ...CHECK_IN_COMMANDS,
];

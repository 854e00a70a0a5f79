import type { Command } from "../bot/command.js";
import { audit } from "./admin/audit.js";
import { backups } from "./admin/backups.js";
import { forget } from "./admin/forget.js";
import { manager } from "./admin/manager.js";
import { restore } from "./admin/restore.js";
import { schedule } from "./admin/schedule.js";
import { undo } from "./admin/undo.js";
import { about } from "./ask/about.js";
import { backtest } from "./ask/backtest.js";
import { demo } from "./ask/demo.js";
import { forecast } from "./ask/forecast.js";
import { health } from "./ask/health.js";
import { help } from "./ask/help.js";
import { history } from "./ask/history.js";
import { missing } from "./ask/missing.js";
import { model } from "./ask/model.js";
import { similar } from "./ask/similar.js";
import { team } from "./ask/team.js";
import { exportCommand } from "./edit/export.js";
import { importCommand } from "./edit/import.js";
import { person } from "./edit/person.js";
import { record } from "./edit/record.js";
import { resource } from "./edit/resource.js";
import { set } from "./edit/set.js";
import { spillover } from "./edit/spillover.js";
import { template } from "./edit/template.js";
import { accept } from "./plan/accept.js";
import { adjust } from "./plan/adjust.js";
import { allocate } from "./plan/allocate.js";
import { budget } from "./plan/budget.js";
import { plans } from "./plan/plans.js";
import { post } from "./plan/post.js";
import { whatIf } from "./plan/what-if.js";
import { why } from "./plan/why.js";

/** Where a question fits several commands, the earlier one is tried first. */
export const COMMANDS: readonly Command[] = [
  forecast,
  similar,
  why,
  whatIf,
  allocate,
  budget,
  adjust,
  accept,
  post,
  plans,
  schedule,
  history,
  team,
  model,
  backtest,
  health,
  importCommand,
  template,
  record,
  missing,
  exportCommand,
  person,
  about,
  resource,
  spillover,
  set,
  manager,
  undo,
  audit,
  backups,
  restore,
  forget,
  demo,
  help,
];

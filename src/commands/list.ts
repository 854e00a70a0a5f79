import { about } from "./about.js";
import { accept } from "./accept.js";
import { adjust } from "./adjust.js";
import { allocate } from "./allocate.js";
import { audit } from "./audit.js";
import { backtest } from "./backtest.js";
import { backups } from "./backups.js";
import { budget } from "./budget.js";
import type { Command } from "./core/command.js";
import { demo } from "./demo.js";
import { exportCommand } from "./export.js";
import { forecast } from "./forecast.js";
import { forget } from "./forget.js";
import { health } from "./health.js";
import { help } from "./help.js";
import { history } from "./history.js";
import { importCommand } from "./import.js";
import { manager } from "./manager.js";
import { missing } from "./missing.js";
import { model } from "./model.js";
import { person } from "./person.js";
import { plans } from "./plans.js";
import { post } from "./post.js";
import { record } from "./record.js";
import { resource } from "./resource.js";
import { restore } from "./restore.js";
import { schedule } from "./schedule.js";
import { set } from "./set.js";
import { similar } from "./similar.js";
import { spillover } from "./spillover.js";
import { team } from "./team.js";
import { template } from "./template.js";
import { undo } from "./undo.js";
import { whatIf } from "./what-if.js";
import { why } from "./why.js";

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

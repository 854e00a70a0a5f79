import type { Command } from "../../bot/command.js";
import { about } from "./about.js";
import { backtest } from "./backtest.js";
import { demo } from "./demo.js";
import { forecast } from "./forecast.js";
import { health } from "./health.js";
import { help } from "./help.js";
import { history } from "./history.js";
import { missing } from "./missing.js";
import { model } from "./model.js";
import { similar } from "./similar.js";
import { team } from "./team.js";

export const ASK_COMMANDS: readonly Command[] = [
  forecast,
  similar,
  history,
  team,
  model,
  backtest,
  health,
  missing,
  about,
  demo,
  help,
];

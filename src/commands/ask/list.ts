import type { Command } from "../../bot/command.js";
import { about } from "./about.js";
import { backtest } from "./backtest.js";
import { chat } from "./chat.js";
import { compare } from "./compare.js";
import { demo } from "./demo.js";
import { explain } from "./explain.js";
import { forecast } from "./forecast.js";
import { health } from "./health.js";
import { help } from "./help.js";
import { history } from "./history.js";
import { missing } from "./missing.js";
import { model } from "./model.js";
import { similar } from "./similar.js";
import { team } from "./team.js";
import { whyForecast } from "./why-forecast.js";

export const ASK_COMMANDS: readonly Command[] = [
  forecast,
  whyForecast,
  compare,
  similar,
  history,
  team,
  model,
  backtest,
  health,
  missing,
  about,
  demo,
  explain,
  help,
  chat,
];

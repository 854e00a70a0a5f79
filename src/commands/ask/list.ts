import type { Command } from "../../bot/command.js";
import { about } from "./about.js";
import { compare } from "./compare.js";
import { forecast } from "./forecast.js";
import { history } from "./history.js";
import { pace } from "./pace.js";
import { query } from "./query.js";
import { ramp } from "./ramp.js";
import { similar } from "./similar.js";
import { summary } from "./summary.js";
import { target, targets } from "./target.js";
import { team } from "./team.js";
import { whyForecast } from "./why-forecast.js";

export const ASK_COMMANDS: readonly Command[] = [
  forecast,
  whyForecast,
  compare,
  similar,
  ramp,
  query,
  history,
  target,
  targets,
  pace,
  summary,
  team,
  about,
];

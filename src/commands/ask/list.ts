import type { Command } from "../../bot/command.js";
import { about } from "./about.js";
import { compare } from "./compare.js";
import { forecast } from "./forecast.js";
import { history } from "./history.js";
import { similar } from "./similar.js";
import { team } from "./team.js";
import { whyForecast } from "./why-forecast.js";

export const ASK_COMMANDS: readonly Command[] = [forecast, whyForecast, compare, similar, history, team, about];

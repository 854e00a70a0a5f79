import type { Command } from "../../bot/command.js";
import { backtest } from "./backtest.js";
import { health } from "./health.js";
import { model } from "./model.js";

export const FIT_COMMANDS: readonly Command[] = [model, backtest, health];

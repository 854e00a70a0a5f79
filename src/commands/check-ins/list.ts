import type { Command } from "../../bot/command.js";
import { checkIn } from "./check-in.js";
import { myManager } from "./members/my-manager.js";
import { report } from "./members/report.js";
import { requests } from "./members/requests.js";
import { wish } from "./members/wish.js";
import { unit } from "./unit.js";

export const CHECK_IN_COMMANDS: readonly Command[] = [checkIn, unit, report, wish, requests, myManager];

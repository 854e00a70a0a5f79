import type { Command } from "../../bot/command.js";
import { accept } from "./accept.js";
import { adjust } from "./adjust.js";
import { allocate } from "./allocate.js";
import { budget } from "./budget.js";
import { everyone } from "./everyone.js";
import { plans } from "./plans.js";
import { post } from "./post.js";
import { whatIf } from "./what-if.js";
import { why } from "./why.js";

export const PLAN_COMMANDS: readonly Command[] = [why, whatIf, allocate, budget, adjust, everyone, accept, post, plans];

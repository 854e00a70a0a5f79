import type { Command } from "../../bot/command.js";
import { accept } from "./accept.js";
import { adjust } from "./adjust.js";
import { allocate } from "./allocate.js";
import { proposePlan } from "./approvals/propose.js";
import { review } from "./approvals/review.js";
import { budget } from "./budget.js";
import { cancelPlan } from "./current/cancel.js";
import { myShare } from "./current/own-share.js";
import { plans } from "./current/plans.js";
import { tellShares } from "./current/tell.js";
import { everyone } from "./everyone.js";
import { places } from "./places.js";
import { post } from "./post/post.js";
import { whatIf } from "./what-if.js";
import { why } from "./why.js";

export const PLAN_COMMANDS: readonly Command[] = [
  why,
  whatIf,
  cancelPlan,
  allocate,
  budget,
  adjust,
  everyone,
  places,
  proposePlan,
  review,
  accept,
  tellShares,
  myShare,
  post,
  plans,
];

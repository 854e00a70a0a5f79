import type { Wording } from "../../language/plain/wording.js";
import { CHECK_IN_WORDING } from "../check-ins/wording.js";
import { DECISION_WORDING } from "../plan/plain.js";
import { ASK_WORDING } from "./ask.js";
import { EDIT_WORDING } from "./edit.js";
import { PLAN_WORDING } from "./plan.js";
import { TALK_WORDING } from "./talk.js";
import { WHAT_IF_WORDING } from "./what-if.js";

export const WORDINGS: readonly Wording[] = [
  ASK_WORDING,
  PLAN_WORDING,
  WHAT_IF_WORDING,
  EDIT_WORDING,
  TALK_WORDING,
  CHECK_IN_WORDING,
  DECISION_WORDING,
];

import { ABOUT_QUILLON, MANAGERS, ORGANISATION, OVER_NORTH } from "./roles.js";

export const ASK = {
  forecast: [
    ["forecast Quillon", ABOUT_QUILLON],
    ["forecast Xanthe", OVER_NORTH],
    ["forecast", [...MANAGERS, "member"]],
    ["forecast Xanth", []],
    ["forecast Zephyrin", []],
  ],
  similar: [
    ["similar Quillon", OVER_NORTH],
    ["similar Xanthe", OVER_NORTH],
    ["similar", MANAGERS],
  ],
  "why forecast": [
    ["why forecast Quillon", ABOUT_QUILLON],
    ["why forecast Xanthe", OVER_NORTH],
  ],
  compare: [
    ["compare Quillon, Xanthe", OVER_NORTH],
    ["compare Quillon, Ulrika", ORGANISATION],
    ["compare by response", MANAGERS],
  ],
  history: [
    ["history Quillon", ABOUT_QUILLON],
    ["history Xanthe", OVER_NORTH],
    ["history", [...MANAGERS, "member"]],
  ],
  query: [
    ["query for Quillon by year", ABOUT_QUILLON],
    ["query for Xanthe", OVER_NORTH],
    ["query for Ulrika, Quillon", ORGANISATION],
    ["query by person", [...MANAGERS, "member"]],
    ["query share by person", MANAGERS],
  ],
  ramp: [["ramp Quillon", OVER_NORTH]],
  target: [
    ["target 5 for Quillon in 2040", OVER_NORTH],
    ["target 5 for unit North in 2040", OVER_NORTH],
    ["target 5 in 2040", MANAGERS],
  ],
  targets: [["targets", [...MANAGERS, "member"]]],
  pace: [
    ["pace Quillon", ABOUT_QUILLON],
    ["pace Xanthe", OVER_NORTH],
    ["pace", [...MANAGERS, "member"]],
  ],
  summary: [["summary", MANAGERS]],
  team: [["team", MANAGERS]],
  model: [
    ["model Quillon", OVER_NORTH],
    ["model", MANAGERS],
  ],
  backtest: [["backtest", MANAGERS]],
  health: [["health", MANAGERS]],
  about: [
    ["about Quillon", ABOUT_QUILLON],
    ["about Quillon as file", ABOUT_QUILLON],
    ["about Xanthe", OVER_NORTH],
  ],
};

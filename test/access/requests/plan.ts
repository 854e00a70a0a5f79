import { ABOUT_QUILLON, MANAGERS, OVER_NORTH, STAFF } from "./roles.js";

export const PLAN = {
  why: [
    ["why Quillon", ABOUT_QUILLON],
    ["why Xanthe", OVER_NORTH],
    ["why", [...MANAGERS, "member"]],
  ],
  everyone: [["everyone 3 phd", MANAGERS]],
  whatif: [
    ["whatif Quillon 1", OVER_NORTH],
    ["whatif Xanthe leaves", OVER_NORTH],
    ["whatif 2 new hires", MANAGERS],
  ],
  allocate: [
    ["allocate 3 phd in unit North", OVER_NORTH],
    ["allocate 3 phd", MANAGERS],
    ["allocate 3 phd, unit North at most 2", OVER_NORTH],
    ["allocate 3 phd among Xanthe", OVER_NORTH],
    ["allocate 3 phd, keep Xanth at 1", []],
  ],
  budget: [["budget for 5 papers in unit North", OVER_NORTH]],
  adjust: [
    ["adjust keep Xanthe at 1", OVER_NORTH],
    ["adjust", MANAGERS],
  ],
  accept: [["accept 3 phd in unit North", OVER_NORTH]],
  post: [["post 3 phd in unit North in #planning", OVER_NORTH]],
  places: [
    ["places in unit North", OVER_NORTH],
    ["places", MANAGERS],
  ],
  propose: [["propose 3 phd in unit North, for approval", OVER_NORTH]],
  review: [["review", STAFF]],
  tell: [["tell plan 1", OVER_NORTH]],
  "my share": [["my share", STAFF]],
  "plans cancel": [["plans cancel 1", OVER_NORTH]],
  plans: [
    ["plans", MANAGERS],
    ["plans 1", OVER_NORTH],
  ],
};

import { MANAGERS, ORGANISATION, OVER_NORTH } from "./roles.js";

export const EDIT = {
  schedule: [
    ["schedule list", MANAGERS],
    ["schedule allocate 3 phd in unit North every Monday in #planning", OVER_NORTH],
    ["schedule checkin in unit North every Friday", OVER_NORTH],
    ["schedule pace in unit North every Friday in #planning", OVER_NORTH],
    ...["confirm", "preview", "run", "pause", "resume", "remove"].map((verb) => [`schedule ${verb} 1`, OVER_NORTH]),
  ],
  checkin: [
    ["checkin", MANAGERS],
    ["checkin late", MANAGERS],
    ["checkin nudge 2027", MANAGERS],
    ["checkin in unit North", OVER_NORTH],
    ["checkin self-report on in unit North", OVER_NORTH],
  ],
  unit: [
    ["units", ORGANISATION],
    ["unit North lead new@lab.example", ORGANISATION],
  ],
  report: [["report 2025 6", ["member"]]],
  wish: [["wish 2 phd", ["member"]]],
  requests: [["requests", [...MANAGERS, "member"]]],
  "my manager": [["my manager", ["member"]]],
  record: [
    // For another unit's manager these are new names, and add people to that unit.
    ["record Quillon 2026 output 9", MANAGERS],
    ["record 2026: Quillon 9, Ulrika 2", MANAGERS],
    ["record quillon@lab.example 2026 output 9", OVER_NORTH],
    ["record", MANAGERS],
    ["record Quillon 2040 output 1", ORGANISATION],
  ],
  delete: [["delete Quillon 2026", OVER_NORTH]],
  trust: [["trust", MANAGERS]],
  missing: [["missing", MANAGERS]],
  person: [
    ["person Quillon link U555", OVER_NORTH],
    ["person Quillon unit South", ORGANISATION],
    ["person add Newcomer unit North", OVER_NORTH],
  ],
  resource: [["resource phd cap 2", ORGANISATION]],
  spillover: [
    ["spillover Quillon to Xanthe", OVER_NORTH],
    ["spillover Quillon to Ulrika", ORGANISATION],
    ["spillover", MANAGERS],
  ],
  set: [["set novice 5", ORGANISATION]],
};

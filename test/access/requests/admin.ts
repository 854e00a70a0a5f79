import { ORGANISATION } from "./roles.js";

export const ADMIN = {
  manager: [
    ["manager add U555", ORGANISATION],
    ["managers", ORGANISATION],
  ],
  undo: [["undo", ORGANISATION]],
  audit: [["audit", ORGANISATION]],
  backups: [["backups", ORGANISATION]],
  restore: [["restore 1", ORGANISATION]],
  forget: [
    ["forget Xanthe", ORGANISATION],
    ["forget Xanthe confirm", ORGANISATION],
  ],
  source: [["source list", ORGANISATION]],
  sync: [["sync nothing", []]],
};

import { MANAGERS, STAFF } from "./roles.js";

export const TALK = {
  explain: [["explain range", STAFF]],
  chat: [["thanks", STAFF]],
  demo: [["demo team", STAFF]],
  help: [
    ["help", STAFF],
    ["help forecast", STAFF],
    ["help allocate", MANAGERS],
  ],
};

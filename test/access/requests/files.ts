import { MANAGERS, ORGANISATION, OVER_NORTH } from "./roles.js";

export const FILES = {
  import: [
    ["import\nperson,period,output\nQuillon,2026,1", MANAGERS],
    ["import\nperson,period,output,gpu\nQuillon,2026,1,1", ORGANISATION],
    ["import\nperson,period,output\nXanthé,2026,1", MANAGERS],
  ],
  template: [["template", MANAGERS]],
  export: [
    ["export", [...MANAGERS, "member"]],
    ["export Xanthe", OVER_NORTH],
  ],
};

import { execSync } from "node:child_process";

/** Some tests run the built program, so it must be as new as the source. */
export function setup() {
  execSync("node build.mjs --if-needed", { stdio: "inherit" });
}

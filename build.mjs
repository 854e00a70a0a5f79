import { execFileSync } from "node:child_process";
import { copyFileSync, readdirSync, rmSync, statSync } from "node:fs";
import { join } from "node:path";

function isUpToDate() {
  // Written last, so a build that was cut short never counts.
  const builtAt = statSync("dist/index.d.ts", { throwIfNoEntry: false })?.mtimeMs ?? 0;
  const sources = ["build.mjs", "src", ...readdirSync("src", { recursive: true }).map((name) => join("src", name))];
  return sources.every((path) => statSync(path).mtimeMs < builtAt);
}

if (process.argv.includes("--if-needed") && isUpToDate()) process.exit(0);
rmSync("dist", { recursive: true, force: true });

const { build } = await import("esbuild");
const options = { bundle: true, packages: "external", platform: "node", format: "esm", target: "node20" };

// Trained here, so that the first plain message does not wait for it.
await build({ ...options, entryPoints: ["src/language/plain/training.ts"], outfile: "build/training.mjs" });
const { trainIntents } = await import("./build/training.mjs");

// Bundled, because loading some 300 small modules one by one takes about as long as a small team's fit.
await build({
  ...options,
  entryPoints: {
    cli: "src/cli.ts",
    index: "src/index.ts",
    worker: "src/workers/worker.ts",
    "chart-worker": "src/reply/charts/worker.ts",
    "file-worker": "src/workers/files/worker.ts",
  },
  outdir: "dist",
  splitting: true,
  // Every start needs zod, whose hundred modules take longer to load than all of Allot.
  alias: { zod: "./node_modules/zod/index.js" },
  // As a string: an object would go in a chunk that every entry loads.
  define: { TRAINED_INTENTS: JSON.stringify(JSON.stringify(trainIntents())) },
});
copyFileSync("node_modules/zod/LICENSE", "dist/zod.LICENSE");

// Only the library entry's types are offered.
const declare = "--ignoreConfig --noCheck --noResolve --declaration --emitDeclarationOnly --outDir build/types";
const compile = ["node_modules/typescript/bin/tsc", ...declare.split(" "), "src/index.ts"];
execFileSync(process.execPath, compile, { stdio: "inherit" });
copyFileSync("build/types/index.d.ts", "dist/index.d.ts");

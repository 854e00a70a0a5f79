import { execFileSync } from "node:child_process";
import { copyFileSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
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
// Every first answer needs these, and their modules take longer to load one by one than all of Allot.
const BUNDLED = ["zod", "jstat", "ml-levenberg-marquardt", "string-width", "wrap-ansi", "lru-cache"];
const { dependencies } = JSON.parse(readFileSync("package.json", "utf8"));
const external = Object.keys(dependencies).filter((name) => !BUNDLED.includes(name));
const options = {
  bundle: true,
  external,
  mainFields: ["module", "main"],
  platform: "node",
  format: "esm",
  target: "node20",
};

// Trained here, so that the first plain message does not wait for it.
await build({ ...options, entryPoints: ["src/language/plain/training.ts"], outfile: "build/training.mjs" });
const { trainIntents } = await import("./build/training.mjs");

// Bundled, because loading some 300 small modules one by one takes about as long as a small team's fit.
const { metafile } = await build({
  ...options,
  metafile: true,
  entryPoints: {
    cli: "src/cli.ts",
    index: "src/index.ts",
    worker: "src/workers/worker.ts",
    "chart-worker": "src/reply/charts/worker.ts",
    "file-worker": "src/workers/files/worker.ts",
  },
  outdir: "dist",
  splitting: true,
  // As a string: an object would go in a chunk that every entry loads.
  define: { TRAINED_INTENTS: JSON.stringify(JSON.stringify(trainIntents())) },
});
const packages = new Set(Object.keys(metafile.inputs).flatMap((path) => /.*node_modules\/[^/]+/.exec(path) ?? []));
const licences = [...packages].map((folder) => {
  const file = readdirSync(folder).find((name) => /^licen[cs]e/i.test(name));
  return `${folder.split("/").at(-1)}\n\n${readFileSync(join(folder, file), "utf8")}`;
});
writeFileSync("dist/THIRD-PARTY-LICENSES.txt", licences.join("\n\n"));

// Only the library entry's types are offered.
const declare = "--ignoreConfig --noCheck --noResolve --declaration --emitDeclarationOnly --outDir build/types";
const compile = ["node_modules/typescript/bin/tsc", ...declare.split(" "), "src/index.ts"];
execFileSync(process.execPath, compile, { stdio: "inherit" });
copyFileSync("build/types/index.d.ts", "dist/index.d.ts");

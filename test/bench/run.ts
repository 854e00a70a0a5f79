import { spawnSync } from "node:child_process";
import { readdirSync } from "node:fs";
import { availableParallelism, cpus } from "node:os";
import { fileURLToPath } from "node:url";

const folder = new URL(".", import.meta.url);
const wanted = process.argv[2] ?? "";
console.log(`Node ${process.version}, ${availableParallelism()} × ${cpus()[0].model}. All data is simulated.`);

// One process each, so that none warms up or fills memory for another.
for (const file of readdirSync(folder).filter((name) => name.endsWith(".bench.js") && name.includes(wanted))) {
  console.log(`\n== ${file.replace(".bench.js", "")}`);
  const { status } = spawnSync(process.execPath, [fileURLToPath(new URL(file, folder))], { stdio: "inherit" });
  if (status !== 0) process.exitCode = 1;
}

// Stands in for the analysis thread. A job with a `gate` holds its thread until the test opens that gate.
import { threadId } from "node:worker_threads";

let fits = 0;

export default function respond({ panel, kept, query, brief }) {
  if (query?.gate && brief) return { gaveUp: true };
  if (query?.gate) Atomics.wait(query.gate, 0, 0);
  if (query?.crash) process.exit(1);
  if (panel) fits++;
  return { findings: { threadId, fitted: panel !== undefined, fits, kept: kept.length } };
}

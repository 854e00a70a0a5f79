// Stands in for the analysis thread. A job with a `gate` holds its thread until the test opens that gate.
import { parentPort, threadId } from "node:worker_threads";

parentPort.on("message", ({ panel, kept, query, brief }) => {
  if (query.gate && brief) return parentPort.postMessage({ gaveUp: true });
  if (query.gate) Atomics.wait(query.gate, 0, 0);
  parentPort.postMessage({ findings: { threadId, fitted: panel !== undefined, kept: kept.length } });
});

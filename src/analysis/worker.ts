import { parentPort } from "node:worker_threads";
import { AllotError } from "../errors.js";
import type { JobRequest, JobResponse } from "./analyst.js";
import { runJob } from "./jobs.js";
import { Study } from "./study.js";

const studies = new Map<string, Study>();

async function respond({ id, shelf, panel, job, query }: JobRequest): Promise<JobResponse> {
  try {
    if (panel) studies.set(shelf, new Study(panel));
    const study = studies.get(shelf);
    if (!study) throw new Error("A job came before its history.");
    return { id, findings: await runJob(study, job, query) };
  } catch (error) {
    // An error loses its class on the way to another thread.
    const code = error instanceof AllotError ? error.code : undefined;
    return { id, error: error instanceof Error ? error : new Error(String(error)), code };
  }
}

parentPort?.on("message", async (request: JobRequest) => parentPort?.postMessage(await respond(request)));

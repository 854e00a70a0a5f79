import { AllotError } from "../errors.js";
import type { JobRequest, JobResponse } from "./analyst.js";
import { briefClock, fullClock, GaveUp } from "./clock.js";
import { runJob } from "./jobs/jobs.js";
import { Study } from "./jobs/study.js";

const studies = new Map<string, Study>();

export default async function respond({ digest, panel, kept, job, query, brief }: JobRequest): Promise<JobResponse> {
  try {
    for (const held of studies.keys()) if (!kept.includes(held)) studies.delete(held);
    if (panel) studies.set(digest, new Study(panel));
    const study = studies.get(digest);
    if (!study) throw new Error("A job came before its history.");
    return { findings: await runJob(study, job, query, brief ? () => briefClock(brief) : fullClock) };
  } catch (error) {
    if (error instanceof GaveUp) return { gaveUp: true };
    // An error loses its class on the way to another thread.
    const code = error instanceof AllotError ? error.code : undefined;
    return { error: error instanceof Error ? error : new Error(String(error)), code };
  }
}

import type { HealthCheck } from "../../model/diagnostics/checks.js";
import { checkHealth } from "../../model/diagnostics/health.js";
import type { Study } from "./study.js";

const known = new WeakMap<Study, Map<string, HealthCheck[]>>();

/** The checks on the units that these people are in, or on everyone. No other unit's people are counted. */
export function healthOf(study: Study, people: readonly number[] | null): HealthCheck[] {
  const { panel } = study;
  const everyone = [...panel.people.keys()];
  const units = new Set((people ?? everyone).map((person) => panel.people[person].unit));
  const members = everyone.filter((person) => units.has(panel.people[person].unit));
  const byUnits = known.get(study) ?? new Map<string, HealthCheck[]>();
  const key = JSON.stringify([...units].sort());
  const checks = byUnits.get(key) ?? checkHealth(panel, study.fit, members);
  known.set(study, byUnits.set(key, checks));
  return checks;
}

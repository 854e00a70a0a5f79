import { mediators } from "../../model/diagnostics/health.js";
import { Study } from "./study.js";

const known = new WeakMap<Study, { through: number[][]; without: Map<string, Study> }>();

/**
 * The study that answers for a change in these resources. One that they work through, and that is not among them, goes
 * on following them: holding it fixed would hide their effect, so it is left out of the fit.
 */
export function studyVarying(study: Study, varied: number[]): Study {
  const { panel } = study;
  if (varied.length === 0 || panel.resources.length < 2) return study;
  const { through, without } = known.get(study) ?? { through: mediators(panel), without: new Map<string, Study>() };
  known.set(study, { through, without });
  const followers = varied.flatMap((resource) => through[resource]).filter((other) => !varied.includes(other));
  if (followers.length === 0) return study;
  const people = panel.people.map((person) => ({
    ...person,
    amounts: person.amounts.map((own, resource) => (followers.includes(resource) ? own.map(() => null) : own)),
  }));
  const reduced = without.get(followers.join()) ?? new Study({ ...panel, people });
  without.set(followers.join(), reduced);
  return reduced;
}

import { memoise } from "../../memoise.js";
import { mediators } from "../../model/diagnostics/health.js";
import { Study } from "./study.js";

interface Routes {
  through: number[][];
  /** By the positions of the resources to leave out, as JSON. */
  without(followers: string): Study;
}

const known = new WeakMap<Study, Routes>();

function routesOf(study: Study): Routes {
  const { panel } = study;
  const routes = known.get(study) ?? {
    through: mediators(panel),
    without: memoise((key: string) => {
      const followers: number[] = JSON.parse(key);
      const people = panel.people.map((person) => ({
        ...person,
        amounts: person.amounts.map((own, resource) => (followers.includes(resource) ? own.map(() => null) : own)),
      }));
      return new Study({ ...panel, people });
    }),
  };
  known.set(study, routes);
  return routes;
}

/** By resource: those through which it works. */
export function mediatorsIn(study: Study): number[][] {
  return routesOf(study).through;
}

/**
 * The study that answers a question which names these resources. One that others work through goes on following them,
 * unless it is named: holding it fixed would hide their effect, so it is left out of the fit.
 */
export function studyVarying(study: Study, named: number[]): Study {
  const { through, without } = routesOf(study);
  const followers = through.flat().filter((resource) => !named.includes(resource));
  return followers.length === 0 ? study : without(JSON.stringify(followers));
}

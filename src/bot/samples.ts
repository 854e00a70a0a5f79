import { isManager } from "../access/roles.js";
import { examplePeriod } from "../language/text/periods.js";
import { asTyped } from "../language/text/tokens.js";
import type { Samples } from "./command-info.js";
import type { Context } from "./context.js";

/** Examples use the team's own names, but only those that the asker may see. */
export function samplesFor(context: Context): Samples {
  const { team, overview, role, services } = context;
  const present = context.managed.filter((person) => overview.isPlannedFor(person));
  const names = present.map(({ name }) => asTyped(name));
  const novice = present.findLastIndex((person) => overview.isNovice(person));
  const [resource] = team.resources;
  const held = resource ? present.reduce((sum, person) => sum + overview.latestAmount(person, resource), 0) : 0;
  const round = (amount: number): number => Math.max(1, Math.round(Number(amount.toPrecision(3))));
  const who = (name: string | undefined): string => (isManager(role) ? (name ?? "NAME") : "me");
  return {
    person: who(names[0]),
    colleague: who(names[1]),
    novice: who(names.at(novice)),
    resource: resource ? asTyped(resource.name) : "phd",
    budget: held > 0 ? round(held) : 10,
    amount: held > 0 ? round(Math.ceil(held / present.length)) : 2,
    output: team.settings.output,
    period: examplePeriod(overview, services.now()),
    span: overview.calendar?.span ?? "year",
  };
}

import type { Person } from "../../../team/team.js";

export function personData({ name, formerNames, start, left, unit, email, accounts, traits }: Person): object {
  return {
    person: name,
    start: start ?? null,
    left: left ?? null,
    unit: unit ?? null,
    email: email ?? null,
    accounts,
    formerNames: formerNames ?? [],
    traits,
  };
}

export function personFacts({
  formerNames = [],
  start,
  left,
  unit,
  email,
  accounts,
  traits,
}: Person): (string | false | undefined)[] {
  return [
    formerNames.length > 0 && `Also known as: ${formerNames.join("; ")}`,
    start && `Start: ${start}`,
    left && `Last period: ${left}`,
    unit && `Unit: ${unit}`,
    email && `Email: ${email}`,
    ...accounts.map(({ platform, id }) => `${platform === "slack" ? "Slack" : "Teams"} account: ${id}`),
    ...traits.map(({ name, value }) => `${name}: ${value}`),
  ];
}

import type { Person } from "../../../history/team.js";

export function personData({ name, start, left, unit, email, accounts, traits }: Person): object {
  return {
    person: name,
    start: start ?? null,
    left: left ?? null,
    unit: unit ?? null,
    email: email ?? null,
    accounts,
    traits,
  };
}

export function personFacts({ start, left, unit, email, accounts, traits }: Person): (string | undefined)[] {
  return [
    start && `Start: ${start}`,
    left && `Last period: ${left}`,
    unit && `Unit: ${unit}`,
    email && `Email: ${email}`,
    ...accounts.map(({ platform, id }) => `${platform === "slack" ? "Slack" : "Teams"} account: ${id}`),
    ...traits.map(({ name, value }) => `${name}: ${value}`),
  ];
}

import { z } from "zod";
import { type Person, traitSchema } from "../../../team/team.js";
import { accountSchema } from "../../../team/values.js";

export const personDataSchema = z.object({
  person: z.string(),
  start: z.string().nullable(),
  left: z.string().nullable(),
  unit: z.string().nullable(),
  email: z.string().nullable(),
  accounts: z.array(accountSchema.extend({ email: z.string().optional() })),
  formerNames: z.array(z.string()),
  traits: z.array(traitSchema),
});

export function personData({
  name,
  formerNames,
  start,
  left,
  unit,
  email,
  accounts,
  traits,
}: Person): z.infer<typeof personDataSchema> {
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
    ...accounts.map(({ platform, id, email }) => `${platform === "slack" ? "Slack" : "Teams"} account: ${email ?? id}`),
    ...traits.map(({ name, value }) => `${name}: ${value}`),
  ];
}

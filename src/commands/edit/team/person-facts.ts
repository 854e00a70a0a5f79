import { z } from "zod";
import { capitalised } from "../../../reply/figures.js";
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

export function personData(person: Person): z.infer<typeof personDataSchema> {
  const { name, formerNames = [], start = null, left = null, unit = null, email = null, accounts, traits } = person;
  return { person: name, start, left, unit, email, accounts, formerNames, traits };
}

export function personFacts(person: Person): (string | false | undefined)[] {
  const { formerNames = [], start, left, unit, email, accounts, traits } = person;
  return [
    formerNames.length > 0 && `Also known as: ${formerNames.join("; ")}`,
    start && `Start: ${start}`,
    left && `Last period: ${left}`,
    unit && `Unit: ${unit}`,
    email && `Email: ${email}`,
    ...accounts.map((account) => `${capitalised(account.platform)} account: ${account.email ?? account.id}`),
    ...traits.map(({ name, value }) => `${name}: ${value}`),
  ];
}

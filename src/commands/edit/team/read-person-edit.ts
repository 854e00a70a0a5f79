import { z } from "zod";
import { AllotError } from "../../../errors.js";
import { readPeriodAfter, requireNextPerson } from "../../../language/exact/clauses.js";
import type { Sentence } from "../../../language/exact/sentence.js";
import { asTyped } from "../../../language/text/tokens.js";
import { nameSchema } from "../../../team/names.js";
import { periodSchema } from "../../../team/period.js";
import { traitSchema } from "../../../team/team.js";
import type { Account } from "../../../team/values.js";
import { freeText } from "./free-text.js";
import { formatNamed, linkTo, type Named, namedSchema, readNames } from "./read-names.js";

/** Null clears a field. */
export const personEditSchema = namedSchema.extend({
  /** More hires, with the same start, unit and traits. */
  others: z.array(namedSchema).optional(),
  name: nameSchema.optional(),
  start: periodSchema.optional(),
  left: z
    .union([periodSchema, z.literal("now")])
    .nullable()
    .optional(),
  unit: nameSchema.nullable().optional(),
  email: z.string().max(320).optional(),
  unlink: z.boolean().optional(),
  traits: z.array(traitSchema.extend({ value: traitSchema.shape.value.nullable() })),
});
export type PersonEdit = z.infer<typeof personEditSchema>;

const VERBS = {
  start: "start|starts|started|starting|from",
  leave: "leave|leaves|left|leaving",
  back: "return|returns|rejoin|is_back",
  link: "link|email",
  unlink: "unlink",
  rename: "rename|name",
  unit: "unit|in_unit",
  trait: "trait",
};
const ANY_VERB = Object.values(VERBS).join("|");
const STOPS = [...ANY_VERB.split("|").filter((word) => !word.includes("_")), "in", "and", "next", "as", "who"];

/** Takes a mention, "me", an email, a Slack user id or an Entra object id. */
export function readAccount(
  sentence: Sentence,
): { account?: Account; accountEmail?: string; email?: string } | undefined {
  const { directory } = sentence.vocabulary;
  const [typed, email] = sentence.takeToken(/^(?:<@.*>|me|([^@\s]+@[^@\s]+\.[^@\s]+))$/i) ?? [];
  if (email) return { email: email.toLowerCase() };
  const user = typed && directory.user(typed);
  if (user) return linkTo(user);
  const slack = sentence.takeToken(/^[UW](?=.*\d)[A-Z\d]{2,}$/)?.[0];
  const entra = slack ? undefined : sentence.takeToken(/^[\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12}$/i)?.[0];
  if (slack) return { account: { platform: "slack", id: slack } };
  return entra ? { account: { platform: "teams", id: entra.toLowerCase() } } : undefined;
}

function readTraits(sentence: Sentence): PersonEdit["traits"] {
  const traits: PersonEdit["traits"] = [];
  for (let name = sentence.takeWordAfter("trait"); name !== undefined; name = sentence.takeWordAfter("trait")) {
    const value = sentence.take("^none")
      ? null
      : (sentence.take("^=? <number>")?.numbers[0].value ?? sentence.takeText([...Object.keys(VERBS), ","]));
    if (value === undefined)
      throw new AllotError("bad_value", `Give a value for ${name}, as in: person NAME trait experience 4`);
    traits.push({ name, value });
  }
  return traits;
}

function readLeaving(sentence: Sentence): PersonEdit["left"] {
  if (sentence.take(VERBS.back)) return null;
  const period = sentence.take(`${VERBS.leave} in|on|after? <period>`)?.periods[0];
  return period ?? (sentence.take(VERBS.leave) && "now");
}

function readWho(sentence: Sentence): Named[] {
  if (sentence.opening.includes("rename")) sentence.pass((rest) => ({ rest: `rename ${rest}` }));
  if (sentence.take("^add|hire|new")) return readNames(sentence, STOPS);
  // "person leave Dan" says the same as "person Dan leave".
  const verb = sentence.take(`^${ANY_VERB} <person> to|as?`);
  if (!verb) return [{ person: requireNextPerson(sentence, STOPS).id }];
  sentence.pass((rest) => ({ rest: `${verb.words[0]} ${rest}` }));
  return [{ person: verb.people[0].id }];
}

export function readPersonEdit(sentence: Sentence): PersonEdit {
  const [first, ...others] = readWho(sentence);
  const name = sentence.takeTextAfter(`^${VERBS.rename} to?`, ["?", "!"]);
  const linking = sentence.take(`${VERBS.link} to?`);
  const link = linking && readAccount(sentence);
  if (linking && !link)
    throw new AllotError(
      "bad_value",
      "Link to a mention, an email or an account id. A display name will not do, since anyone can change theirs.",
    );
  const typedUnit = sentence.take(`${VERBS.unit} none`)
    ? null
    : sentence.takeTextAfter(`${VERBS.unit} to|is|=?`, [...Object.keys(VERBS), ","]);
  const unit = typedUnit && (sentence.vocabulary.directory.unit(typedUnit) ?? typedUnit);
  const left = readLeaving(sentence);
  return {
    ...first,
    ...(others.length > 0 && { others }),
    name,
    ...link,
    unit,
    left,
    start: readPeriodAfter(sentence, VERBS.start),
    unlink: sentence.take(VERBS.unlink) && true,
    traits: readTraits(sentence),
  };
}

/** `nameOf` gives the name that goes with an id. */
export function formatPersonEdit(edit: PersonEdit, nameOf: (id: number) => string): string {
  const { person, others = [], name, start, left, unit, email, account, unlink, traits } = edit;
  const hires = [edit, ...others].map((named) => formatNamed(others.length > 0 ? named : { person }, STOPS, nameOf));
  const link = email ?? account?.id;
  return [
    typeof person === "number" ? `person ${asTyped(nameOf(person))}` : `person add ${hires.join(" and ")}`,
    name && `rename "${name}"`,
    start && `start ${start}`,
    left === null ? "return" : left && (left === "now" ? "leave" : `leave ${left}`),
    link && `link ${link}`,
    unlink && "unlink",
    unit !== undefined && `unit ${unit === null ? "none" : freeText(unit, STOPS)}`,
    ...traits.map(
      ({ name: trait, value }) => `trait "${trait}" ${typeof value === "string" ? `"${value}"` : (value ?? "none")}`,
    ),
  ]
    .filter(Boolean)
    .join(" ");
}

import { z } from "zod";
import { AllotError } from "../../../errors.js";
import { readPeriodAfter, requireNextPerson } from "../../../language/exact/clauses.js";
import type { Sentence } from "../../../language/exact/sentence.js";
import { asTyped } from "../../../language/text/tokens.js";
import { nameSchema } from "../../../team/names.js";
import { periodSchema } from "../../../team/period.js";
import { traitSchema } from "../../../team/team.js";
import { type Account, accountSchema, personIdSchema } from "../../../team/values.js";
import { freeText } from "./free-text.js";

/** Someone named in a list: an id, or the name of a new hire, with the account that was mentioned. */
export const namedSchema = z.object({
  person: z.union([personIdSchema, nameSchema]),
  account: accountSchema.optional(),
  /** The email that the platform gives for `account`.  */
  accountEmail: z.string().optional(),
});
export type Named = z.infer<typeof namedSchema>;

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
  const mention = sentence.takeToken(/^(?:<@.*>|me)$/i)?.[0];
  const user = mention && directory.user(mention);
  if (user && (user.standing !== "staff" || user.platform === "terminal")) {
    throw new AllotError(
      "bad_value",
      "That must be a full member of this organisation: mention one, or give an email or an account id.",
    );
  }
  if (user) return { account: { platform: user.platform, id: user.id }, accountEmail: user.email?.toLowerCase() };
  const email = sentence.takeToken(/^[^@\s]+@[^@\s]+\.[^@\s]+$/)?.[0];
  if (email) return { email: email.toLowerCase() };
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

function readName(sentence: Sentence, stops: string[]): Named {
  const typed = sentence.takeText([...stops, ",", ";", "&", "?", "!"])?.replace(/^@/, "");
  if (typed && !typed.startsWith("<@")) return { person: typed };
  throw new AllotError("bad_value", "Give the new person's name in plain words, as in: person add NAME link @account");
}

/** Reads "Ava, Ben and Cara", up to one of the `stops`. */
export function readNames(sentence: Sentence, stops: string[]): Named[] {
  const named = [readName(sentence, stops)];
  const joins: string[] = [];
  for (let join = sentence.take("^,_and|,|and|&"); join; join = sentence.take("^,_and|,|and|&")) {
    const next = sentence.leftOver()?.split(" ")[0].toLowerCase();
    if (next === undefined || stops.includes(next)) break;
    joins.push(join.words[0]);
    named.push(readName(sentence, stops));
  }
  if (joins.join("") !== ",") return named;
  const [first, second] = named.map(({ person }) => person);
  return sentence.choose(`Is “${first}, ${second}” two people or one?`, [
    { label: "Two people", value: named },
    { label: "One person", value: [{ person: `${first}, ${second}` }] },
  ]);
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
  const hires = [edit, ...others].map((named) => freeText(String(named.person), STOPS));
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

import { z } from "zod";
import { type ChatUser, personOf } from "../../../access/roles.js";
import { AllotError } from "../../../errors.js";
import type { Sentence } from "../../../language/exact/sentence.js";
import { asTyped, tokenise } from "../../../language/text/tokens.js";
import { NAME_LIMIT, nameSchema, tidyName } from "../../../team/names.js";
import { accountSchema, personIdSchema } from "../../../team/values.js";
import { freeText } from "./free-text.js";

/** Someone named in a list: an id, or the name of a new hire, with the account that was mentioned. */
export const namedSchema = z.object({
  person: z.union([personIdSchema, nameSchema]),
  account: accountSchema.optional(),
  /** The email that the platform gives for `account`.  */
  accountEmail: z.string().optional(),
});
export type Named = z.infer<typeof namedSchema>;

/** The very next token, in lower case, even if it is a filler. */
export function nextWord(sentence: Sentence): string {
  return sentence.pass((rest) => ({ rest, word: tokenise(rest)[0]?.text ?? "" })).word;
}

export function linkTo(user: ChatUser): Pick<Named, "account" | "accountEmail"> {
  if (user.standing === "staff" && user.platform !== "terminal")
    return { account: { platform: user.platform, id: user.id }, accountEmail: user.email?.toLowerCase() };
  throw new AllotError(
    "bad_value",
    `${user.name ?? "That"} is not a full member of this organisation. Mention one, or give an email or an account id.`,
  );
}

/** A mention is whoever is linked to it, or else a hire under their display name. */
function mentioned(user: ChatUser, { vocabulary }: Sentence): Named {
  const known = personOf(user, vocabulary.directory.people);
  if (known) return { person: known.id };
  const link = linkTo(user);
  const name = tidyName(user.name ?? "").slice(0, NAME_LIMIT);
  if (name) return { person: name, ...link };
  throw new AllotError(
    "bad_value",
    "I have no name for one of those accounts. Mention fewer at once, or type: person add NAME link @account",
  );
}

function readName(sentence: Sentence, stops: string[], mayExist: boolean): Named {
  const { directory } = sentence.vocabulary;
  const user = nextWord(sentence).startsWith("<@") ? directory.user(sentence.takeWord() ?? "") : undefined;
  const typed = user ? undefined : sentence.takeText([...stops, ",", ";", "and", "&", "?", "!"])?.replace(/^@/, "");
  if (!user && (!typed || typed.includes("<@")))
    throw new AllotError("bad_value", "Give names or mentions, with commas between them, as in: Ana, @Ben, Cara");
  const found = mayExist && typed ? directory.find(typed) : undefined;
  if (found instanceof AllotError) throw found;
  const named = user ? mentioned(user, sentence) : { person: found?.id ?? typed ?? "" };
  if (mayExist || typeof named.person === "string") return named;
  throw new AllotError("bad_value", `${user?.name ?? "That person"} is on the team already.`);
}

/** Reads "Ava, Ben and Cara" or a row of mentions, up to one of the `stops`. */
export function readNames(sentence: Sentence, stops: string[], mayExist = false): Named[] {
  const named = [readName(sentence, stops, mayExist)];
  const joins: (string | undefined)[] = [];
  for (;;) {
    const join = sentence.take("^,_and|,|and|&")?.words[0];
    const next = nextWord(sentence);
    if (join ? next === "" || stops.includes(next) : !next.startsWith("<@")) break;
    joins.push(join);
    named.push(readName(sentence, stops, mayExist));
  }
  if (joins.join() !== "," || named.some(({ person, account }) => account || typeof person === "number")) return named;
  const [first, second] = named.map(({ person }) => person);
  return sentence.choose(`Is “${first}, ${second}” two people or one?`, [
    { label: "Two people", value: named },
    { label: "One person", value: [{ person: `${first}, ${second}` }] },
  ]);
}

export function formatNamed({ person, account }: Named, stops: string[], nameOf: (id: number) => string): string {
  if (typeof person === "number") return asTyped(nameOf(person));
  return account ? `@${person}` : freeText(person, [...stops, "and"]);
}

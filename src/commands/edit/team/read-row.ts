import { z } from "zod";
import { AllotError } from "../../../errors.js";
import { nameSchema } from "../../../history/names.js";
import { periodSchema } from "../../../history/period.js";
import { amountSchema, figureSchema, personIdSchema } from "../../../history/team.js";
import { badPeriod } from "../../../language/clauses.js";
import { checked } from "../../../language/numbers.js";
import { unknownResource } from "../../../language/resources.js";
import type { Sentence } from "../../../language/sentence.js";

export const rowEntrySchema = z.object({
  /** An id, or the name of someone new. */
  person: z.union([personIdSchema, nameSchema]),
  period: periodSchema,
  output: figureSchema.nullable().optional(),
  /** By the resource's name, since a team's first row may bring its first resource. */
  amounts: z.array(z.tuple([nameSchema, amountSchema])),
});
export type RowEntry = z.infer<typeof rowEntrySchema>;

const EXAMPLE = "record NAME 2026 output 3 phd 2";
const NOBODY = /^(?:everyone|everybody|all|each|(?:the |my |our )?(?:team|lab))$| and /i;
const JOIN = ",|and|with|,_with|:?";

function readNewcomer(sentence: Sentence): Pick<RowEntry, "person" | "period"> {
  const { directory } = sentence.vocabulary;
  const period = sentence.take("in|for? <period>")?.periods[0];
  const name = sentence.takeText(["output"]);
  if (!name || !period) throw new AllotError("bad_value", `I need a name and then a period. For example: ${EXAMPLE}`);
  // Names that differ only by a number, such as p12 and p13, are not typos of each other.
  const near = directory.near(name).filter((known) => known.replace(/\d/g, "") !== name.replace(/\d/g, ""));
  const doubtful = name.includes("@") || NOBODY.test(name) || name.split(" ").some((word) => directory.hasName(word));
  if (near.length === 0 && !doubtful) return { person: name, period };
  const { code, message } = directory.unknown(name);
  throw new AllotError(code, `${message} For someone new, first type: person add NAME`);
}

function readWhoAndWhen(sentence: Sentence): Pick<RowEntry, "person" | "period"> {
  const head = sentence.take("^for? <person> in|for|,? <period>");
  if (head) return { person: head.people[0].id, period: head.periods[0] };
  const person = sentence.take("^that|for? <person> had|has|wrote|published|made|produced|sold?")?.people[0];
  if (!person) return readNewcomer(sentence);
  const period = sentence.take("in|for|on <period>")?.periods[0];
  if (period) return { person: person.id, period };
  const typed = sentence.takeWord();
  if (typed && /\d/.test(typed)) throw badPeriod(typed, sentence);
  throw new AllotError(
    "bad_value",
    `The period must follow the name ${person.name}. For example: ${EXAMPLE}. For someone new, first type: person add NAME`,
  );
}

function readUnknownPair(sentence: Sentence): [string, number] {
  const { resources } = sentence.vocabulary.overview.team;
  const known = sentence.take(`^${JOIN} <output>`, `^${JOIN} <resource>`) !== undefined;
  const name = known ? undefined : sentence.takeWord();
  const amount = name && /^\p{L}/u.test(name) ? sentence.take("^=|:? <number>")?.numbers[0].value : undefined;
  if (!name || amount === undefined) {
    const typed = name ?? sentence.takeWord();
    throw new AllotError(
      "bad_value",
      `${typed ? `I can't read “${typed}” as a figure.` : "A figure is missing."} For example: ${EXAMPLE}`,
    );
  }
  if (resources.length > 0) throw unknownResource(name, resources);
  return [name, amount];
}

export function readRowEntry(sentence: Sentence): RowEntry {
  const head = readWhoAndWhen(sentence);
  const outputs: (number | null)[] = [];
  const amounts: [string, number][] = [];
  // Strictly left to right, so that in "output 3 phd 2" the 3 cannot be taken for students.
  while (!sentence.isEmpty()) {
    const output = sentence.take(
      `^${JOIN} <output> =|:? <number>`,
      `^${JOIN} <number> <output>`,
      `^${JOIN} <output> unknown|n/a|-`,
    );
    const held = output
      ? undefined
      : sentence.take(`^${JOIN} <resource> =|:? <number>`, `^${JOIN} <number> <resource>`);
    if (output) outputs.push(output.numbers[0]?.value ?? null);
    else amounts.push(held ? [held.resources[0].name, held.numbers[0].value] : readUnknownPair(sentence));
  }
  if (outputs.length > 1 || new Set(amounts.map(([name]) => name)).size < amounts.length) {
    throw new AllotError("ambiguous", `One figure is given twice. Give each once, as in: ${EXAMPLE}`);
  }
  if (outputs.length + amounts.length === 0)
    throw new AllotError("bad_value", `There is no figure to record. For example: ${EXAMPLE}`);
  for (const [name, amount] of amounts) checked(amount, { what: `The amount of ${name}`, example: EXAMPLE });
  return { ...head, output: outputs[0], amounts };
}

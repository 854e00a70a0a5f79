import { button } from "../../../bot/buttons.js";
import type { Context } from "../../../bot/context.js";
import type { Similarity } from "../../../model/team-fit.js";
import { mean } from "../../../numbers.js";
import { headline, note, numeric, paragraph, table, warning } from "../../../reply/blocks.js";
import { apportioned, counted, listed, outputFigure, outputName, outputOf } from "../../../reply/figures.js";
import type { Block, Reply } from "../../../reply/reply.js";
import type { Person } from "../../../team/team.js";
import { type Colleague, colleaguesOf, likenessWords } from "./likeness.js";

const COLLEAGUES_SHOWN = 5;
const COLLEAGUES_CHARTED = 3;
const PERIODS_CHARTED = 20;

function ownOutputs(person: Person, { periods }: Similarity, context: Context): (number | null)[] {
  const outputs = new Map(context.overview.rowsOf(person).map((row) => [row.period, row.output]));
  return periods.map((period) => outputs.get(context.period(period)) ?? null);
}

function chart(person: Person, similarity: Similarity, colleagues: Colleague[], context: Context): Block[] {
  const drawn = colleagues.slice(0, COLLEAGUES_CHARTED);
  if (drawn.length === 0 || similarity.periods.length < 2) return [];
  const measure = outputName(context.team);
  const chart = {
    type: "similar" as const,
    title: `${person.name} and similar colleagues`,
    alt: `The recorded ${measure} of ${person.name}, beside modelled lines: what ${listed(drawn.map(({ name }) => name))} would have had at the same stage with the same amounts.`,
    measure,
    currency: context.team.settings.currency,
    labels: similarity.periods.slice(-PERIODS_CHARTED).map((period) => context.period(period)),
    person: { name: person.name, values: ownOutputs(person, similarity, context).slice(-PERIODS_CHARTED) },
    prototypes: drawn.map(({ name, outputs }) => ({ name, values: outputs.slice(-PERIODS_CHARTED) })),
  };
  return [{ type: "chart", chart }];
}

function basisWords(person: Person, similarity: Similarity, tabled: boolean, context: Context): string {
  const { basis } = similarity;
  if (basis === "nothing") return "There are no rows or traits to compare yet, so all colleagues count the same.";
  if (basis === "traits") return "There are no rows yet, so the match rests on job-related traits alone.";
  const own = ownOutputs(person, similarity, context).filter((output) => output !== null);
  const average = `${person.name} averaged ${outputOf(mean(own), context.team)} over ${counted(own.length, context.overview.span)}.`;
  const method = tabled
    ? "The last column is modelled, not recorded: what each colleague would have averaged at that stage with the same amounts."
    : "Each colleague is modelled at the same stage with the same amounts, and the closest count most.";
  return `${average} ${method}${basis === "history and traits" ? " Job-related traits count too." : ""}`;
}

function shareWords({ name }: Person, { prototypeShare, ownShare }: Similarity): string {
  if (prototypeShare === 0) return "This is for comparison only: it does not count in the forecast.";
  const [theirs, own, common] = apportioned(
    [prototypeShare, ownShare, 1 - prototypeShare - ownShare].map((share) => 100 * share),
  );
  const shares = [
    `these colleagues count for ${theirs > 0 ? theirs : "under 1"}%`,
    ...(own > 0 ? [`${name}'s own record for ${own}%`] : []),
    ...(common > 0 ? [`the team as a whole for ${common}%`] : []),
  ];
  return `In the forecast, ${listed(shares)}.`;
}

export function personReply(person: Person, similarity: Similarity, inFull: boolean, context: Context): Reply {
  const { team, overview } = context;
  const colleagues = colleaguesOf(similarity, context);
  const args = { person: person.id };
  const forecast = overview.hasLeft(person) ? [] : button("Forecast", { command: "forecast", args });
  if (colleagues.length === 0) {
    const blocks = [
      headline(`There is nobody to compare ${person.name} with`),
      ...paragraph("Nobody else whom you manage has a long enough history."),
    ];
    return { blocks, buttons: forecast };
  }
  const tabled = similarity.basis !== "nothing";
  const modelled = similarity.periods.length > 0;
  const shown = colleagues.slice(0, inFull ? undefined : COLLEAGUES_SHOWN);
  const hasMore = tabled && shown.length < colleagues.length;
  const matches = apportioned(colleagues.map(({ weight }) => 100 * weight));
  const rows = shown.map(({ name, outputs }, rank) => [
    name,
    `${matches[rank]}%`,
    ...(modelled ? [outputFigure(mean(outputs), team)] : []),
  ]);
  const columns = ["Colleague", numeric("Match"), ...(modelled ? [numeric("Would average")] : [])];
  return {
    blocks: [
      ...warning(
        similarity.provisional &&
          `Nobody else has ${counted(team.settings.novice, overview.span)} of history yet, so the longest ones stand in.`,
      ),
      headline(
        `${person.name} is ${similarity.basis === "nothing" ? "not yet more like one colleague than another" : likenessWords(colleagues)}`,
      ),
      ...(tabled ? [table(columns, rows)] : []),
      ...paragraph(basisWords(person, similarity, tabled, context)),
      ...(inFull ? [] : chart(person, similarity, colleagues, context)),
      ...note(
        shareWords(person, similarity),
        colleagues.length < similarity.prototypes.length && "People in other units count too, and are not shown.",
      ),
    ],
    buttons: [
      ...forecast,
      ...(hasMore ? button(`All ${colleagues.length}`, { command: "similar", args: { ...args, inFull: true } }) : []),
    ],
  };
}

import { staff, startBot as startAnyDay } from "../support/bot.js";
import { exactLab } from "../support/exact-lab.js";
import { stateOf, teamOf } from "../support/teams.js";

/** After the last period of every history here, so that none is still running. */
export function startBot(state?) {
  const bot = startAnyDay(state);
  bot.clock.now = new Date("2028-01-15T12:00:00Z");
  return bot;
}

const RESPONSES = { Ana: 9, Ben: 3, Cleo: 1 };
const wobble = (index: number) => Math.sin(index * index * 12.9898);

/** Three simulated people over 2023 to mid-2026, by month. `row` gives an output and an amount of ad spend. */
export function monthlyTeam(row?: (person: number, month: number) => [number | null, number]) {
  const usual = (person: number, month: number): [number, number] => {
    const spend = 2000 + 1000 * ((month * 3 + person) % 7);
    return [Math.round(50_000 + Object.values(RESPONSES)[person] * spend + 900 * wobble(month + 50 * person)), spend];
  };
  const team = teamOf(Object.keys(RESPONSES), ["ad spend"], [0, 41], row ?? usual);
  const monthOf = (index: string) => new Date(Date.UTC(2023, Number(index))).toISOString().slice(0, 7);
  return stateOf({
    ...team,
    settings: { ...team.settings, output: "revenue", currency: "$" },
    resources: team.resources.map((resource) => ({ ...resource, currency: "$" })),
    rows: team.rows.map((one) => ({ ...one, period: monthOf(one.period) })),
  });
}

/** The exact lab, with Cy linked as a member. */
export async function labWithMember() {
  const bot = startBot(exactLab());
  await bot.ok("person Cy link cy@lab.example");
  return { ...bot, member: staff("UCY", "cy@lab.example") };
}

export const blocksOf = (answer, type: string) => answer.reply.blocks.filter((block) => block.type === type);
export const headlineOf = (answer) => blocksOf(answer, "headline")[0].text;
export const total = (values: number[]) => values.reduce((all, one) => all + one, 0);
export const tableOf = (answer) => blocksOf(answer, "table")[0];
export const wordCount = (text: string) => text.match(/\S*[\p{L}\d]\S*/gu).length;
/** The numbers in a sentence, as a reader takes them. */
export const figuresIn = (text: string) =>
  [...text.matchAll(/\d[\d,]*(?:\.\d+)?/g)].map(([digits]) => Number(digits.replaceAll(",", "")));

const EIGHT = ["Ann", "Bo", "Cal", "Dee", "Eli", "Flo", "Gil", "Hal"];

/** Eight simulated people over 2003 to 2026. `output` is without noise, and amounts run from 0 to 4 unless `held` says. */
export function eightPeople(
  output: (person: number, amount: number, year: number) => number,
  held = (person: number, year: number) => (person * 2 + year * 3 + (year % 7)) % 5,
) {
  return stateOf(
    teamOf(EIGHT, ["students"], [2003, 2026], (person, year) => [
      output(person, held(person, year), year) + 0.5 * wobble(year + 50 * person),
      held(person, year),
    ]),
  );
}

/** Three simulated people by year, with two resources whose effects add up. */
export function twoResources() {
  const team = teamOf(Object.keys(RESPONSES), ["leads", "funding"], [2003, 2026], (person, year) => {
    const [leads, funding] = [(person + year * 3) % 5, 100 * ((person * 2 + year) % 7)];
    return [20 + (3 - person) * leads + (person * funding) / 100 + 0.3 * wobble(year + 50 * person), leads, funding];
  });
  return stateOf(team);
}

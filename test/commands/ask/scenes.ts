import { staff, startBot as startAnyDay } from "../../support/bot.js";
import { exactLab } from "../../support/exact-lab.js";
import { stateOf, teamOf } from "../../support/teams.js";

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

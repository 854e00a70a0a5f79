import { randomUUID } from "node:crypto";
import { z } from "zod";
import { button } from "../../bot/buttons.js";
import type { Result } from "../../bot/command-info.js";
import type { Context } from "../../bot/context.js";
import { headline, list, paragraph } from "../../reply/blocks.js";
import { listed, someOf } from "../../reply/figures.js";
import { unitKey } from "../../team/names.js";
import { periodWords } from "./due.js";
import { tell, userName } from "./reach.js";
import { nudgeLetter, type UnitStanding } from "./round.js";

export const lateSchema = z.object({
  period: z.string(),
  units: z.array(z.object({ unit: z.string().nullable(), leads: z.array(z.string()), open: z.array(z.string()) })),
});
export const nudgedSchema = z.object({ period: z.string(), nudged: z.array(z.string()) });
type Late = z.infer<typeof lateSchema>;
type Nudged = z.infer<typeof nudgedSchema>;

function othersThan({ author }: Context, { leads }: UnitStanding): UnitStanding["leads"] {
  return leads.filter(({ id }) => id !== author.id);
}

function standingWords({ unit = "No unit", people, open, leads }: UnitStanding, context: Context): string {
  const who = leads.length > 0 ? ` (${listed(leads.map((lead) => userName(lead, context)))})` : "";
  if (open.length === 0) return `${unit}${who}: done`;
  const lacking = open.length === people.length ? "nothing yet" : `${someOf(open.map(({ name }) => name))} to come`;
  return `${unit}${who}: ${lacking}`;
}

export function whoIsLate(
  period: string,
  unit: string | undefined,
  all: UnitStanding[],
  context: Context,
): Result<Late> {
  const late = all.filter(({ open }) => open.length > 0);
  const names = someOf(late.map((one) => one.unit ?? (all.length > 1 ? "people without a unit" : "the team")));
  const units = all.map((one) => ({
    unit: one.unit ?? null,
    leads: one.leads.map((lead) => userName(lead, context)),
    open: one.open.map(({ name }) => name),
  }));
  const nudge = { command: "checkin", args: { verb: "nudge", period, unit }, ticket: randomUUID() };
  const fillIn = { command: "checkin", args: { verb: "form", period, unit: late.length === 1 ? late[0].unit : unit } };
  return {
    data: { period, units },
    blocks: [
      headline(`${periodWords(period)}: ${late.length > 0 ? `waiting for ${names}` : "every result is in"}`),
      ...list([...late, ...all.filter((one) => !late.includes(one))].map((one) => standingWords(one, context))),
    ],
    buttons: [
      ...(late.some((one) => othersThan(context, one).length > 0) ? button("Nudge", nudge, { primary: true }) : []),
      ...(late.length > 0 ? button("Fill it in", fillIn) : []),
    ],
  };
}

export async function nudge(period: string, all: UnitStanding[], context: Context): Promise<Result<Nudged>> {
  const { expiring } = context.services.store;
  const late = all.filter(({ open }) => open.length > 0);
  const leads = late.flatMap((standing) => othersThan(context, standing).map((user) => ({ user, standing })));
  if (leads.length === 0)
    return { data: { period, nudged: [] }, blocks: [headline(`No other lead is late for ${period}`)] };
  // Written first, so that a repeated press sends nothing.
  await context.change(`nudged leads about ${period}`, (state) => ({ state }));
  const names: Record<"nudged" | "spared" | "missed", string[]> = { nudged: [], spared: [], missed: [] };
  for (const { user, standing } of leads) {
    const { name, reply } = nudgeLetter(user, period, standing, context);
    const mark = `nudged ${user.id} ${unitKey(standing.unit)} ${period}`;
    const outcome = (await expiring.get(mark)) ? "spared" : (await tell(user, reply, context)) ? "nudged" : "missed";
    if (outcome === "nudged") await expiring.mark(mark);
    names[outcome].push(name);
  }
  const { nudged, spared, missed } = names;
  return {
    data: { period, nudged },
    blocks: [
      headline(nudged.length > 0 ? `Sent ${someOf(nudged)} the form for ${period} again` : "Nobody was nudged"),
      ...paragraph(
        spared.length > 0 && `${someOf(spared)} had a nudge within the last hour.`,
        missed.length > 0 && `I could not reach ${someOf(missed)}.`,
      ),
    ],
  };
}

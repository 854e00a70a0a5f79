import type { Result } from "../../../bot/command-info.js";
import type { Context } from "../../../bot/context.js";
import { AllotError } from "../../../errors.js";
import type { Prediction } from "../../../model/team-fit.js";
import { indexes } from "../../../numbers.js";
import { headline, note, paragraph, warning } from "../../../reply/blocks.js";
import { outputRange } from "../../../reply/figures.js";
import { leftOutWarning, shortHistoryWords } from "../../ask/subject.js";
import { ownUnit } from "../../own-unit.js";
import { plannedPeople } from "../request/request.js";
import { notPlannedFor } from "../set-up.js";
import { changeSummary, imagined, type TeamChange, type TeamChangeData } from "./team-change.js";

async function teamTotal(unit: string | undefined, periods: number[], context: Context): Promise<Prediction> {
  const people = plannedPeople(unit, context.overview).map(({ id }) => context.overview.position(id));
  if (people.length === 0)
    throw new AllotError("no_data", "Nobody would be on the team then. To see who is now, type: team");
  return (await context.ask("forecast", { people, holdings: [], periods, varied: undefined })).together;
}

/** For a team with nothing to share out: its forecast with other people, beside today's. */
export async function forecastChangedTeam(change: TeamChange, asker: Context): Promise<Result<TeamChangeData>> {
  const { leavers, ask } = change;
  const unit = ownUnit(ask.unit, asker);
  const context = asker.within({ units: [unit] });
  const present = plannedPeople(unit, context.overview);
  const stranger = leavers.find((id) => !present.some((person) => person.id === id));
  if (stranger) throw notPlannedFor(context.person(stranger), unit, context);
  const steps = indexes(ask.horizon ?? 1).map((step) => context.index(ask.start ?? context.next) + step);
  const periods = steps.map((step) => context.period(step));
  const other = asker.imagining(imagined(asker.state.team, change, unit, context.overview)).within({ units: [unit] });
  const before = (await teamTotal(unit, steps, context)).expected;
  const { expected: total, low, high } = await teamTotal(unit, steps, other);
  const { title, sentences, data } = changeSummary(change, { total, before, periods }, context);
  return {
    data: { period: periods[0], ...data, allocation: [] },
    blocks: [
      ...warning(leftOutWarning(unit, context)),
      headline(title),
      ...paragraph(
        `The total is likely ${outputRange(low, high, context.team)} (8 chances in 10).`,
        ...sentences,
        leavers.length > 0 && "Nobody is taken to pick up the work that is left.",
      ),
      ...note(shortHistoryWords(context), "Nothing is stored."),
    ],
  };
}

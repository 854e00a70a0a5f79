import { z } from "zod";
import { defineCommand } from "../../bot/command.js";
import type { Result } from "../../bot/command-info.js";
import type { Context } from "../../bot/context.js";
import { AllotError } from "../../errors.js";
import type { Sentence } from "../../language/exact/sentence.js";
import { headline, table } from "../../reply/blocks.js";
import { listed } from "../../reply/figures.js";
import { checkZone } from "../../schedule/timing.js";
import { type Settings, settingsSchema } from "../../team/settings.js";
import { currencySchema } from "../../team/values.js";
import { readCurrency } from "./team/read-resource-edit.js";

const SETTINGS: Record<keyof Settings, { takes: string; means: string }> = {
  output: { takes: "a word, such as papers", means: "what the team produces" },
  currency: { takes: "a sign such as $ or CHF, or none", means: "where the output is money" },
  method: { takes: "auto or paper", means: "auto learns from the whole team; paper fits each person alone" },
  curve: { takes: "auto, simple, plateau or aging", means: "how output changes with experience" },
  novice: { takes: "a whole number from 2 to 100", means: "someone with fewer rows is a novice" },
  discount: { takes: "auto, or a number from 0 to 10", means: "how much less a novice's early periods count" },
  spillover: { takes: "auto, linear, log, memory or off", means: "how declared spillovers work" },
  pride: { takes: "auto, on or off", means: "whether what a unit holds affects its members" },
  negative: { takes: "auto, yes or no", means: "whether output can be below zero" },
  timezone: { takes: "a name such as Europe/Berlin", means: "for schedules that name none" },
};

const nameOfSetting = settingsSchema.keyof();
/** Null clears the currency. */
const changesSchema = settingsSchema.extend({ currency: currencySchema.nullable() }).partial();
const schema = z.object({ changes: changesSchema });

function readValue(name: keyof Settings, sentence: Sentence): unknown {
  sentence.take("^to|=|:");
  if (name === "output") return sentence.takeText();
  if (name === "currency") return readCurrency(sentence);
  if (name === "timezone") return checkZone(sentence.takeText() ?? "");
  return sentence.take("^<number>")?.numbers[0].value ?? sentence.takeWord()?.toLowerCase().replace("ageing", "aging");
}

function read(sentence: Sentence): z.infer<typeof schema> {
  const changes: z.infer<typeof changesSchema> = {};
  while (!sentence.isEmpty()) {
    const name = nameOfSetting.safeParse(
      sentence.take(`^,|and? ${nameOfSetting.options.join("|")}`)?.words.at(-1),
    ).data;
    if (!name)
      throw new AllotError(
        "bad_value",
        `There is no setting “${sentence.takeWord()}”. There are: ${listed(nameOfSetting.options)}.`,
      );
    const value = changesSchema.shape[name].safeParse(readValue(name, sentence)).data;
    if (value === undefined) throw new AllotError("bad_value", `The setting ${name} takes ${SETTINGS[name].takes}.`);
    Object.assign(changes, { [name]: value });
  }
  return { changes };
}

function withChanges(settings: Settings, changes: z.infer<typeof changesSchema>): Settings {
  const { currency, ...rest } = { ...settings, ...changes };
  return { ...rest, ...(currency && { currency }) };
}

async function run({ changes }: z.infer<typeof schema>, context: Context): Promise<Result> {
  const changed = nameOfSetting.options.filter((name) => changes[name] !== undefined);
  const words = listed(changed.map((name) => `${name} to ${changes[name] ?? "none"}`));
  const { settings } =
    changed.length === 0
      ? context.team
      : await context.changeTeam(`set ${words}`, [], (team) => ({
          ...team,
          settings: withChanges(team.settings, changes),
        }));
  const rows = (changed.length > 0 ? changed : nameOfSetting.options).map((name) => [
    name,
    String(settings[name] ?? "none"),
    SETTINGS[name].means,
  ]);
  return {
    data: settings,
    blocks: [
      headline(changed.length > 0 ? `Set ${words}` : "Settings"),
      table(["Setting", "Value", "What it means"], rows),
    ],
  };
}

export const set = defineCommand({
  name: "set",
  aliases: ["settings"],
  access: "organisation",
  writes: true,
  help: {
    summary: "See or change the team's settings",
    examples: () => [
      ["set", "all settings"],
      ["set output papers", "name what the team produces"],
    ],
    notes: nameOfSetting.options.map((name) => `${name}: ${SETTINGS[name].takes}.`),
  },
  schema,
  read,
  run,
});

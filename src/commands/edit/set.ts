import { z } from "zod";
import { defineCommand } from "../../bot/command.js";
import type { Result } from "../../bot/command-info.js";
import type { Context } from "../../bot/context.js";
import { AllotError } from "../../errors.js";
import type { Sentence } from "../../language/exact/sentence.js";
import { asTyped } from "../../language/text/tokens.js";
import { headline, table } from "../../reply/blocks.js";
import { listed } from "../../reply/figures.js";
import { checkZone } from "../../schedule/zone.js";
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
  ceiling: { takes: "a number above zero, or none", means: "the most that one output can be" },
  timezone: { takes: "a name such as Europe/Berlin", means: "for schedules that name none" },
};

const nameOfSetting = settingsSchema.keyof();
/** Null clears a setting. */
const changesSchema = settingsSchema
  .extend({ currency: currencySchema.nullable(), ceiling: settingsSchema.shape.ceiling.nullable() })
  .partial();
const schema = z.object({ changes: changesSchema });
type Args = z.infer<typeof schema>;

function readValue(name: keyof Settings, sentence: Sentence): unknown {
  sentence.take("^to|=|:");
  if (name === "output") return sentence.takeText();
  if (name === "currency") return readCurrency(sentence);
  if (name === "ceiling" && sentence.take("^none")) return null;
  if (name === "timezone") return checkZone(sentence.takeText([","]) ?? "");
  return sentence.take("^<number>")?.numbers[0].value ?? sentence.takeWord()?.toLowerCase().replace("ageing", "aging");
}

function read(sentence: Sentence): Args {
  const changes: Args["changes"] = {};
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

function withChanges(settings: Settings, changes: Args["changes"]): Settings {
  const { currency, ceiling, timezone, ...rest } = { ...settings, ...changes };
  return { ...rest, timezone: checkZone(timezone), ...(currency && { currency }), ...(ceiling && { ceiling }) };
}

function namesIn({ changes }: Args): (keyof Settings)[] {
  return nameOfSetting.options.filter((name) => changes[name] !== undefined);
}

function inWords(args: Args): string {
  return listed(namesIn(args).map((name) => `${name} to ${args.changes[name] ?? "none"}`));
}

function format(args: Args): string {
  const { output } = args.changes;
  // The output's name runs to the end of the message.
  const others = namesIn(args).flatMap((name) => (name === "output" ? [] : `${name} ${args.changes[name] ?? "none"}`));
  return `set ${[...others, ...(output ? [`output ${asTyped(output)}`] : [])].join(", ")}`.trim();
}

async function run(args: Args, context: Context): Promise<Result<Settings>> {
  const { changes } = args;
  const [changed, words] = [namesIn(args), inWords(args)];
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
  output: settingsSchema,
  read,
  format,
  changes: (args) => namesIn(args).length > 0,
  confirm: (args) => ({ question: `Set ${inWords(args)}?` }),
  run,
});

import { authorise, isAllowed } from "../access/policy.js";
import { AllotError } from "../errors.js";
import { Directory } from "../language/directory.js";
import { Sentence } from "../language/exact/sentence.js";
import { findResource, unknownResource } from "../language/resources.js";
import type { Answer, Tool } from "../reply/conversation.js";
import { success } from "./answers.js";
import type { Command } from "./command.js";
import type { Context } from "./context.js";
import { dispatch } from "./dispatch.js";
import { type Readers, toolInput } from "./tool-input.js";

function readersFor({ role, team, overview, services }: Context): Readers {
  const directory = new Directory(role, team.people, []);
  return {
    person(name): number {
      const found = directory.find(name) ?? directory.unknown(name);
      if (found instanceof AllotError) throw found;
      return found.id;
    },
    resource(name): string {
      const found = findResource(name, team.resources);
      if (!found) throw unknownResource(name, team.resources);
      return found.id;
    },
    periods(words): object {
      const sentence = new Sentence(words, { overview, directory, now: services.now() });
      const range = sentence.take("<range>")?.ranges[0];
      if (range && sentence.leftOver() === undefined) return range;
      throw new AllotError("bad_value", `I cannot read “${words}” as one of this team's periods.`);
    },
  };
}

async function call(command: Command, input: unknown, context: Context, commands: readonly Command[]): Promise<Answer> {
  // Before any name is read, so that no error can tell more than the asker may know.
  authorise(context.role, command.access);
  const args = toolInput(command.schema, readersFor(context.intact())).parse(input);
  const outcome = await dispatch({ command: command.name, args, origin: "exact" }, context, commands);
  return "result" in outcome ? success(command.name, outcome.result) : outcome.confirmation;
}

/** The commands that change nothing and that the user may run. `respond` gives each call a context of its own. */
export function toolsFor(
  { role }: Context,
  commands: readonly Command[],
  respond: (work: (context: Context) => Promise<Answer>) => Promise<Answer>,
): Tool[] {
  return commands
    .filter(({ writes, chatOnly, repairs, access }) => !writes && !chatOnly && !repairs && isAllowed(role, access))
    .map((command) => ({
      name: command.name.replace(" ", "_"),
      description: `${command.help.summary}.`,
      input: toolInput(command.schema),
      output: command.output,
      call: (input) => respond((context) => call(command, input, context, commands)),
    }));
}

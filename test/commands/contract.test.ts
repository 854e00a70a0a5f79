import { expect, test } from "vitest";
import { COMMANDS } from "../../src/commands/list.js";
import { BOSS, startBot } from "../support/bot.js";

// These need a file, a backup, a source or a suspect row, which the lab has not. A greeting has no page.
const WITHOUT_EXAMPLES = ["chat", "import", "restore", "source", "sync", "trust"];
const WITH_EXAMPLES = COMMANDS.filter(({ name }) => !WITHOUT_EXAMPLES.includes(name));

/** Runs a command's examples, each as it is or as `reword` has it, and gives what each did. */
async function runExamples(command, reword = (example) => example) {
  const { ok, store } = startBot(undefined, { confirms: false });
  await ok("set novice 8");
  await ok(`person Dan link ${BOSS.email}`);
  await ok("allocate 10 phd");
  const done = [];
  const run = command.run;
  command.run = (args, context) => {
    done.at(-1).args ??= JSON.parse(JSON.stringify(args));
    done.at(-1).words ??= command.format(args, context);
    return run(args, context);
  };
  try {
    done.push({});
    const { examples } = (await ok(`help ${command.name}`)).data;
    done.length = 0;
    for (const [at, example] of examples.entries()) {
      const before = await store.read();
      done.push({ example });
      await ok(reword(example, at));
      done.at(-1).wrote = (await store.read()) !== before;
    }
  } finally {
    command.run = run;
  }
  return done.filter(({ args }) => args);
}

test.each(WITH_EXAMPLES)(
  "$name: its examples run, write only if it says so, and read back from its own words",
  async (command) => {
    const typed = await runExamples(command);
    expect(typed.length).toBeGreaterThan(0);
    if (!command.writes) expect(typed.filter(({ wrote }) => wrote)).toEqual([]);
    const formatted = await runExamples(
      command,
      (example) => typed.find((one) => one.example === example)?.words ?? example,
    );
    expect(formatted.map(({ words }) => words)).toEqual(typed.map(({ words }) => words));
    expect(formatted.map(({ wrote }) => wrote)).toEqual(typed.map(({ wrote }) => wrote));
  },
);

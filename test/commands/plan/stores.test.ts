import { expect, test } from "vitest";
import { edit } from "../../store/edits.js";
import { PLACES } from "../../store/places.js";
import { BOSS, staff, startBot } from "../../support/bot.js";
import { exactLab } from "../../support/exact-lab.js";

const [DEAN, CY] = [staff("UDEAN1"), staff("UCY1")];

test.for(PLACES)(
  "two replicas on $name accept and tell a plan once between them",
  async ({ create, skip }, context) => {
    context.skip(skip);
    const { open, dump } = await create();
    const [one, other] = [startBot(undefined, { store: await open() }), startBot(undefined, { store: await open() })];
    await edit(one.store, "imported", (state) => ({ ...state, team: exactLab().team }));
    for (const bot of [one, other]) for (const user of [BOSS, DEAN, CY]) await bot.say("help", user);
    for (const text of ["person Cy link UCY1", "resource phd stay 3", "allocate 2 more phd", "propose to <@UDEAN1>"])
      await one.ok(text);
    await other.ok("approve plan 1: good for Cy", DEAN);

    const both = (answer, label: string) => Promise.all([one, other].map((bot) => bot.press(answer, label)));
    const accepted = (await both(other.courier.told.at(-1), "Accept")).filter(({ ok }) => ok);
    await both(accepted[0], "Tell each person");
    const heard = [one, other].flatMap(({ courier }) => courier.told.filter(({ user }) => user === CY.id));
    expect([accepted.length, heard.length]).toEqual([1, 1]);

    const question = await other.ok("forget Cy");
    await other.press(question, question.reply.buttons[0].label);
    expect((await one.ok("plans 1")).data).toMatchObject({
      status: "current",
      approvals: [{ verdict: "approved", note: null }],
    });
    expect(await dump()).not.toMatch(/\bCy\b|UCY1/);
  },
);

import { expect, test } from "vitest";
import { BOSS, staff, startBot } from "../support/bot.js";

const DEPUTY = staff("UDEPUTY");
const start = () => startBot(undefined, { firstManagers: [BOSS.id, DEPUTY.id] });

test.each([
  ["a no", ({ ok }) => ok("no")],
  ["the No button", ({ press }, question) => press(question, "No")],
  ["another request", ({ ok }) => ok("forecast Bob")],
  ["two hours", ({ clock }) => clock.now.setHours(clock.now.getHours() + 2)],
])("a question's button does nothing after %s", async (_, close) => {
  const lab = start();
  const question = await lab.ok("please forget Dan");
  await close(lab, question);
  expect((await lab.press(question, "Erase")).error.code).toBe("out_of_date");
  expect((await lab.store.read()).team.people.map(({ name }) => name)).toContain("Dan");
});

test.each(["please delete Chen 2021", "please record Chen 2021 8"])(
  "“%s” is asked again if the row changed meanwhile",
  async (text) => {
    const { ok, store } = start();
    await ok(text);
    await ok("record Chen 2021 11", DEPUTY);
    const before = await store.read();
    expect(await ok("yes")).toMatchObject({ kind: "confirmation", text: expect.stringContaining("11") });
    expect(await store.read()).toBe(before);
    expect((await ok("yes")).kind).toBe(text.split(" ")[1]);
  },
);

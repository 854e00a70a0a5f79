import { expect, test } from "vitest";
import { staff, startBot } from "../../support/bot.js";

const DEAN = staff("UDEAN1", "dean@lab.example");

async function labWithPlan() {
  const bot = startBot();
  await bot.say("help", DEAN);
  for (const text of ["person Eva link me", "resource phd stay 4", "accept 3 more phd", "allocate 2 more phd for 2028"])
    await bot.ok(text);
  return bot;
}

test.each([
  ["I have 4 new PhD students", "allocate 4 more phd"],
  ["we are taking on three new students starting in September", "allocate 3 more phd"],
  ["no one gets more than one new student", "adjust max 1 new"],
  ["I have 4 new students, nobody should get more than one of the new ones", "allocate 4 more phd, max 1 new"],
  ["6 for each team", "allocate 12 phd, 6 for each unit"],
  ["give Theory 3 and Systems 1", "adjust unit Theory gets 3, unit Systems gets 1"],
  ["6 per team", "allocate 12 phd, 6 for each unit"],
  ["give each team 7 students", "allocate 14 phd, 7 for each unit"],
  ["how many graduate next year?", "places in 2027"],
  ["how many of our students finish in 2029?", "places phd in 2029"],
  ["was last year's plan right?", "plans last for 2025"],
  ["did we stick to the plan?", "plans last"],
  ["what's the current plan?", "plans"],
  ["send it to <@UDEAN1> for approval please", "propose to <@UDEAN1>"],
  ["can you get <@UDEAN1> to sign off on this", "propose to <@UDEAN1>"],
  ["let everyone know what they're getting", "tell everyone"],
  ["scrap plan 1", "plans cancel 1"],
  ["what do I get next year?", "my share for 2027"],
])("“%s” is %s", async (text, meant) => {
  const [said, typed] = [await labWithPlan(), await labWithPlan()];
  const answer = await said.say(text);
  const done = answer.kind === "confirmation" ? await said.press(answer, "Yes") : answer;
  const exact = await typed.ok(meant);
  expect([done.kind, { ...done.data, understood: "" }], done.text).toEqual([
    exact.kind,
    { ...exact.data, understood: "" },
  ]);
});

import { expect, test } from "vitest";
import { exposureOf, isConfirmed } from "../../src/access/audience.js";
import { BOSS, staff } from "../support/bot.js";
import { labState } from "../support/lab.js";

const state = { ...labState(), managers: [{ who: "UTHEORY", unit: "Theory" }] };
const theory = state.team.people.filter(({ unit }) => unit === "Theory");
const [lead, colleague, guest] = [staff("UTHEORY"), staff("UANY"), { ...staff("UANY"), standing: "guest" }];
const exposure = (members, people = theory, isPublic = false) =>
  exposureOf({ isPublic, members }, people, state, [BOSS.id]);

test("nobody is exposed where every reader could ask for the figures", () => {
  expect(exposure([BOSS, lead])).toBeUndefined();
  expect(exposure([BOSS, lead], state.team.people).readers).toHaveLength(1);
  expect(exposure([BOSS, { ...BOSS, standing: "guest" }]).guests).toBe(1);
  expect(exposure([BOSS], theory, true)).toEqual({ isPublic: true, readers: [], guests: 0 });
});

test.each([
  ["a reader leaves", exposure([BOSS]), exposure([BOSS, colleague]), true],
  ["a manager joins", exposure([colleague, lead]), exposure([colleague]), true],
  ["staff join a public channel", exposure([BOSS, colleague], theory, true), exposure([BOSS], theory, true), true],
  ["a colleague joins", exposure([colleague, staff("UNEW")]), exposure([colleague]), false],
  ["a colleague becomes a guest", exposure([guest]), exposure([colleague]), false],
  ["a guest joins a public channel", exposure([guest], theory, true), exposure([BOSS], theory, true), false],
  ["the channel is made public", exposure([colleague], theory, true), exposure([colleague]), false],
  ["nothing was confirmed", exposure([colleague]), undefined, false],
])("when %s", (_, now, confirmed, holds) => {
  expect(isConfirmed(now, confirmed)).toBe(holds);
});

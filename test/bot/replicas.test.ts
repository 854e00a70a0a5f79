import { beforeEach, describe, expect, test, vi } from "vitest";
import { AllotError } from "../../src/errors.js";
import { EXPIRY_MS } from "../../src/store/store.js";
import { edit } from "../store/edits.js";
import { PLACES } from "../store/places.js";
import { BOSS, startBot } from "../support/bot.js";
import { exactLab } from "../support/exact-lab.js";

const TERMINAL = { platform: "terminal", id: "terminal", standing: "staff" };
const FILE = "person,period,output\nNewcomer,2001,5\n";

describe.for(PLACES)("replicas on $name", ({ create, skip }) => {
  beforeEach((context) => context.skip(skip));

  async function start() {
    const place = await create();
    const clock = { now: new Date("2026-12-20T12:00:00Z") };
    const replica = async () => startBot(undefined, { store: await place.open(() => clock.now), now: () => clock.now });
    const [one, other] = [await replica(), await replica()];
    await edit(one.store, "imported", (state) => ({ ...state, team: exactLab().team }));
    const actions = async () => (await one.store.read()).audit.slice(1).map(({ action }) => action);
    return { place, clock, replica, one, other, actions };
  }

  test("a retry is not answered again, and its undo undoes one change", async () => {
    const { one, other, actions } = await start();
    await one.ok("set novice 5");
    await one.ok("set novice 6");
    for (const text of ["undo", "team"]) {
      await one.ok(text, BOSS, { eventId: text });
      expect((await other.say(text, BOSS, { eventId: text })).error.code).toBe("repeated");
    }
    expect(await actions()).toHaveLength(3);
  });

  test("an event that reaches both at once acts once, and the one that acted answers", async () => {
    const { one, other, actions } = await start();
    const answers = await Promise.all([one, other].map(({ say }) => say("set novice 5", BOSS, { eventId: "e1" })));
    expect(answers.filter(({ ok }) => ok)).toHaveLength(1);
    expect(await actions()).toHaveLength(1);
  });

  test("a retry goes ahead after the store failed, and not after a crash that followed the change", async () => {
    const { one, other, actions } = await start();
    vi.spyOn(one.store, "read").mockRejectedValueOnce(new AllotError("store_unreachable", "Down."));
    vi.spyOn(one.store.expiring, "mark").mockResolvedValue(true);
    expect((await one.say("set novice 5", BOSS, { eventId: "e1" })).error.code).toBe("store_unreachable");
    await one.ok("set novice 5", BOSS, { eventId: "e1" });
    expect((await other.say("set novice 5", BOSS, { eventId: "e1" })).text).toContain("not done it again");
    expect(await actions()).toHaveLength(1);
  });

  test("an edited message changes nothing without a fresh yes", async () => {
    const { one, actions } = await start();
    const edited = (eventId) => ({ eventId, isEdit: true });
    await one.ok("set novice 5", BOSS, edited("e1"));
    await one.say("yes", BOSS, edited("e2"));
    expect(await actions()).toEqual([]);
    await one.ok("set novice 5", BOSS, edited("e3"));
    await one.ok("yes");
    expect(await actions()).toHaveLength(1);
  });

  test("a button that is pressed on both acts once", async () => {
    const { one, other, actions } = await start();
    const question = await one.ok("restore 1");
    const answers = await Promise.all(
      [one, other].map(({ press }, at) => press(question, "Restore", BOSS, { eventId: `${at}` })),
    );
    expect(answers.map(({ error }) => error?.code).sort()).toEqual(["out_of_date", undefined]);
    expect(await actions()).toHaveLength(1);
  });

  test("one replica takes up the plan and the file that the other showed", async () => {
    const { one, other, place } = await start();
    await one.ok("allocate 3 phd");
    const preview = await one.send(FILE);
    await other.ok("accept");
    expect((await one.store.read()).plans[0].request.budget.amounts).toEqual([3]);
    expect((await other.press(preview, "Import")).data.imported).toBe(true);
    expect(await place.dump()).not.toContain("Newcomer,2001");
  });

  test("a file that is never confirmed is gone after an hour, however long the talk goes on", async () => {
    const { one, other, place, clock } = await start();
    const preview = await one.send(FILE);
    for (let step = 0; step < 2; step++) {
      await one.ok("set novice 5");
      clock.now = new Date(clock.now.getTime() + EXPIRY_MS / 2 + 1000);
    }
    expect((await other.press(preview, "Import")).error.code).toBe("out_of_date");
    await other.store.expiring.sweep();
    expect(await place.dump()).not.toContain("Newcomer");
  });

  test("two scripts keep their own plans, and a third takes up the latest", async () => {
    const { one, other, replica } = await start();
    await one.ok("allocate 3 phd", TERMINAL);
    await other.ok("allocate 4 phd", TERMINAL);
    await (await replica()).ok("accept", TERMINAL);
    await one.ok("accept", TERMINAL);
    await one.ok("yes", TERMINAL);
    expect((await one.store.read()).plans.map(({ request }) => request.budget.amounts[0])).toEqual([4, 3]);
  });

  test("a store that takes no session still answers questions, and follows up on them", async () => {
    const { one } = await start();
    vi.spyOn(one.store.expiring, "set").mockRejectedValue(new AllotError("store_unwritable", "Full."));
    await one.ok("allocate 3 phd");
    expect((await one.ok("adjust max 2")).data.budget).toBe(3);
  });
});

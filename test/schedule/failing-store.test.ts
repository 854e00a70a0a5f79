import { expect, it, vi } from "vitest";
import { AllotError } from "../../src/errors.js";
import { createScheduler } from "../../src/schedule/scheduler.js";
import { fault, rig } from "./rig.js";

const FULL = new AllotError("store_unwritable", "The disk is full.");
const DOWN = new AllotError("store_unreachable", "The database is down.");

function breaking(store, error, ...calls) {
  const spies = calls.map((call) => vi.spyOn(store, call).mockRejectedValue(error));
  return () => {
    for (const spy of spies) spy.mockRestore();
  };
}

/** One process that lives through it all, since what a failing store holds back is known to memory alone. */
function running() {
  const set = rig();
  const scheduler = createScheduler(set.parts);
  async function tickAt(...times) {
    for (const time of times) {
      set.setClock(`01-04 ${time}`);
      await scheduler.tick();
    }
  }
  return { ...set, scheduler, tickAt };
}

it("tells the owner once that a full disk holds a due post back, and posts when there is room", async () => {
  const { store, posts, told, fail, tickAt } = running();
  const mend = breaking(store, FULL, "note", "change");
  fail("tell", fault("temporary"), 1);
  await tickAt("08:59", "09:00", "09:01", "09:02", "09:30");
  expect({ posts, told }).toEqual({ posts: [], told: [expect.stringMatching(/^01-04 09:01 U1 .*held back.*full/)] });
  mend();
  await tickAt("09:45", "09:50");
  expect([posts, told.length]).toEqual([["01-04 09:45"], 1]);
});

it.each([
  [["09:00", "09:02"], []],
  [["09:00", "09:02", "09:05", "09:20"], [expect.stringMatching(/^01-04 09:05 .*held back/)]],
])("speaks of a database that is down at %s only if that lasts", async (times, expected) => {
  const { store, posts, told, tickAt } = running();
  await tickAt("08:00");
  const mend = breaking(store, DOWN, "read", "note", "change");
  await tickAt("08:30", ...times);
  mend();
  await tickAt("09:30");
  expect({ posts, told }).toEqual({ posts: ["01-04 09:30"], told: expected });
});

it("records a post once the store is back, and does not send it again", async () => {
  const { store, posts, told, tickAt } = running();
  const mend = breaking(store, FULL, "change");
  await tickAt("09:00", "09:15");
  mend();
  await tickAt("09:30", "09:45");
  expect({ posts, told }).toEqual({ posts: ["01-04 09:00"], told: [] });
  expect(await store.read()).toMatchObject({ audit: [{ action: "posted the plan of schedule 1" }] });
});

it("sends nothing now that it cannot record first, and calls a post sent if the disk fills after it", async () => {
  const { store, scheduler, posts, before } = running();
  const mend = breaking(store, FULL, "note", "change");
  await expect(scheduler.runNow(1)).rejects.toBe(FULL);
  expect(posts).toEqual([]);
  mend();
  before.post = () => void breaking(store, FULL, "note", "change");
  await scheduler.runNow(1);
  expect(posts).toHaveLength(1);
});

it("sends now once when two replicas are asked together, or one is asked as the run falls due", async () => {
  const { parts, posts, setClock } = rig();
  await Promise.allSettled([createScheduler(parts).runNow(1), createScheduler(parts).runNow(1)]);
  setClock("01-04 09:00");
  await Promise.allSettled([createScheduler(parts).tick(), createScheduler(parts).runNow(1)]);
  expect(posts).toEqual(["01-01 00:00", "01-04 09:00"]);
});

it("keeps a waiting retry when sending now fails too", async () => {
  const { parts, posts, fail, tickAt } = rig();
  fail("post", fault("temporary"), 2);
  await tickAt("01-04 09:00");
  await expect(createScheduler(parts).runNow(1)).rejects.toMatchObject({ code: "cannot_post" });
  await tickAt("01-04 09:01");
  expect(posts).toEqual(["01-04 09:01"]);
});

import { mkdtemp, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import fc from "fast-check";
import { afterEach, describe, expect, it, onTestFinished, vi } from "vitest";
import { AllotError } from "../../src/errors.js";
import { createScheduler } from "../../src/schedule/scheduler.js";
import { openStore } from "../../src/store/open.js";
import { stateSchema } from "../../src/store/state.js";
import { fault, OWNER, rig, schedule } from "./rig.js";

const DUE = "01-04 09:00";
const NEXT = "01-11 09:00";
const never = () => new Promise(() => {});
const saying = (pattern: RegExp) => expect.stringMatching(pattern);

afterEach(() => {
  vi.useRealTimers();
});

describe("a schedule", () => {
  it("posts at its times, and audits each post", async () => {
    const { store, posts, tickAt } = rig();
    await tickAt("01-04 08:59", DUE, DUE, "01-04 09:01", "01-10 23:00", NEXT);
    expect(posts).toEqual([DUE, NEXT]);
    const { audit } = stateSchema.parse(await store.read());
    expect(audit).toMatchObject(Array(2).fill({ by: OWNER, action: "posted the plan of schedule 1" }));
  });

  it("writes nothing and calls nobody while idle", async () => {
    const { store, before, tickAt } = rig();
    await tickAt(DUE);
    const spies = [vi.spyOn(store, "note"), vi.spyOn(store, "change"), vi.fn()];
    before.lookUp = spies[2] as () => void;
    await tickAt("01-05 09:00");
    for (const spy of spies) expect(spy).not.toHaveBeenCalled();
  });

  it("posts once for all the runs missed while down", async () => {
    const { posts, tickAt } = rig();
    await tickAt("03-03 12:00", "03-03 12:01", "03-08 09:00");
    expect(posts).toEqual(["03-03 12:00", "03-08 09:00"]);
  });

  it("posts once when several processes tick together", async () => {
    const { parts, posts, setClock } = rig();
    setClock(DUE);
    const [one, other] = [createScheduler(parts), createScheduler(parts)];
    await Promise.all([one.tick(), other.tick(), one.tick(), other.tick()]);
    expect(posts).toEqual([DUE]);
  });

  it("posts once, retry included, when stores that were opened apart share one file", async () => {
    const folder = await mkdtemp(join(tmpdir(), "allot-schedule-"));
    onTestFinished(() => rm(folder, { recursive: true }));
    const { parts, posts, told, fail, setClock } = rig();
    const stores = await Promise.all([1, 2, 3].map(() => openStore(join(folder, "store.json"))));
    await stores[0].note((state) => ({ ...state, schedules: [schedule()] }));
    fail("post", fault("temporary"), 1);
    for (const moment of [DUE, "01-04 09:01", "01-04 09:30"]) {
      setClock(moment);
      await Promise.all(stores.map((store) => createScheduler({ ...parts, store }).tick()));
    }
    expect({ posts, told }).toEqual({ posts: ["01-04 09:01"], told: [] });
  });

  it.each([
    ["forward", "03-27 22:00", "03-28 01:00"],
    ["back", "10-30 22:00", "10-31 00:30"],
  ])("posts once on the night that the clocks go %s", async (_, evening, expected) => {
    const since = `2027-${evening.replace(" ", "T")}:00.000Z`;
    const { posts, tickEvery } = rig([schedule(1, "daily at 2:30 Europe/Berlin", { since })]);
    await tickEvery(10, evening, 40);
    expect(posts).toEqual([expected]);
  });

  it("does not post again when the clock is set back, and says so if that holds it up", async () => {
    const { parts, posts, told, tickAt, setClock } = rig();
    await tickAt(DUE, "01-04 08:00", DUE, "06-01 00:00");
    setClock(NEXT);
    const scheduler = createScheduler(parts);
    await scheduler.tick();
    await scheduler.tick();
    expect(posts).toEqual([DUE, "06-01 00:00"]);
    expect(told).toEqual([saying(/on hold.*Tue 1 Jun 2027/)]);
  });

  it("owes nothing for the time it was paused, not even a retry", async () => {
    const { posts, tickAt, edit, fail } = rig();
    fail("post", fault("temporary"), 1);
    await tickAt(DUE);
    await edit({ paused: true });
    await tickAt("01-04 10:00", NEXT);
    await edit({ paused: false, since: "2027-01-12T00:00:00.000Z" });
    await tickAt("01-12 00:01", "01-18 09:00");
    expect(posts).toEqual(["01-18 09:00"]);
  });

  it("is not posted if it is paused, or its owner dismissed, while the post is being written", async () => {
    const paused = rig();
    paused.before.findChannel = () => paused.edit({ paused: true });
    const dismissed = rig();
    dismissed.parts.mayRun = (_schedule, _owner, { managers }) => managers.length === 0;
    dismissed.before.findChannel = () => dismissed.store.note((state) => ({ ...state, managers: [{ who: "U2" }] }));
    await Promise.all([paused.tickAt(DUE), dismissed.tickAt(DUE)]);
    expect([...paused.posts, ...dismissed.posts]).toEqual([]);
  });

  it("is paused once its owner may no longer run it", async () => {
    const { parts, store, posts, told, tickAt } = rig();
    parts.mayRun = () => false;
    await tickAt(DUE, "01-04 10:00", NEXT);
    expect(posts).toEqual([]);
    expect(told).toEqual([saying(/U1 Schedule 1 is paused/)]);
    expect(await store.read()).toMatchObject({ schedules: [{ paused: true }], audit: [{ action: saying(/paused/) }] });
  });

  it("tells a reminder to its owner, unless there is nothing to say", async () => {
    const { parts, posts, told, tickAt } = rig([schedule(1, "weekly", { task: { kind: "reminder" } })]);
    vi.spyOn(parts, "compose").mockResolvedValueOnce(null);
    await tickAt(DUE, "01-04 10:00", NEXT);
    expect({ posts, told }).toEqual({ posts: [], told: [`${NEXT} U1 The message`] });
  });

  it("is left to the process that serves its platform", async () => {
    const { parts, posts, tickAt, setClock } = rig();
    setClock(DUE);
    await createScheduler({ ...parts, couriers: {} }).tick();
    await tickAt("01-04 09:01");
    expect(posts).toEqual(["01-04 09:01"]);
  });
});

describe("a failed post", () => {
  it("is tried again after 1, 5, 15 and 60 minutes, then reported", async () => {
    const { before, told, stamp, tickEvery } = rig();
    const tries: string[] = [];
    before.post = () => {
      tries.push(stamp().slice(6));
      throw fault("temporary");
    };
    await tickEvery(1, DUE, 150);
    expect(tries).toEqual(["09:00", "09:01", "09:06", "09:21", "10:21"]);
    expect(told).toEqual([saying(/^01-04 10:21 U1 .*#planning.*temporary fault.*5 times/)]);
  });

  it.each([
    ["post", fault("temporary")],
    ["lookUp", fault("unknown")],
    ["findChannel", new TypeError("secret")],
  ] as const)("recovers quietly from a passing fault in %s", async (call, error) => {
    const { posts, told, logged, fail, tickEvery } = rig();
    fail(call, error, 2);
    await tickEvery(1, DUE, 30);
    expect({ posts, told }).toEqual({ posts: ["01-04 09:06"], told: [] });
    expect(logged.join()).not.toContain("secret");
  });

  it.each(["post", "findChannel"] as const)("is reported at once when %s fails for good", async (call) => {
    const { posts, told, fail, tickAt } = rig();
    fail(call, fault("permanent"), 1);
    await tickAt(DUE, "01-04 12:00", NEXT);
    expect({ posts, told }).toEqual({ posts: [NEXT], told: [saying(/^01-04 09:00.*permanent fault/)] });
  });

  it("is reported when the plan cannot be made", async () => {
    const { parts, told, tickAt } = rig();
    parts.compose = () => Promise.reject(new AllotError("conflicting_limits", "The limits clash."));
    await tickAt(DUE, "01-04 12:00");
    expect(told).toEqual([saying(/The limits clash/)]);
  });

  it("outlasts an outage in which the owner cannot be told either", async () => {
    const { posts, fail, tickEvery } = rig();
    fail("post", fault("temporary"), 8);
    fail("tell", fault("temporary"));
    await tickEvery(60, DUE, 20);
    expect(posts).toEqual(["01-04 17:00"]);
  });

  it.each([fault("unknown"), new Error("socket hang up")])("is not repeated after: %s", async (error) => {
    const { posts, told, fail, tickAt } = rig();
    fail("post", error, 1);
    fail("tell", fault("temporary"), 1);
    await tickAt(DUE, "01-04 09:05", "01-04 09:10", "01-04 12:00", NEXT);
    expect({ posts, told }).toEqual({ posts: [NEXT], told: [saying(/^01-04 09:10.*may not have appeared/)] });
  });

  it.each([
    ["post", { posts: [NEXT], told: [saying(/^01-04 09:10.*may not have appeared/)] }],
    ["findChannel", { posts: ["01-04 09:01", NEXT], told: [] }],
  ] as const)("is neither repeated nor lost in silence after a crash during %s", async (call, expected) => {
    const { before, posts, told, tickAt } = rig();
    await new Promise<void>((crashed) => {
      before[call] = () => new Promise(() => crashed());
      void tickAt(DUE);
    });
    before[call] = undefined;
    await tickAt("01-04 09:01", "01-04 09:10", "01-04 09:30", NEXT);
    expect({ posts, told }).toEqual(expected);
  });

  it("holds up no other schedule, even if it hangs or is damaged", async () => {
    vi.useFakeTimers();
    const damaged = schedule(1, "daily", { timing: { cron: "nonsense", zone: "Nowhere", words: "" } });
    const { before, posts, told, tickAt } = rig([damaged, schedule(2), schedule(3)]);
    before.post = (id) => id === "C2" && never();
    const ticking = tickAt(DUE);
    await vi.advanceTimersByTimeAsync(1000);
    expect(posts).toEqual([DUE]);
    await vi.advanceTimersByTimeAsync(5 * 60_000);
    await ticking;
    expect(told).toEqual([saying(/schedule 2\) may not have appeared/)]);
  });

  it("never reaches the channel twice for one run, whatever the faults and the clock do", async () => {
    const step = fc.record({
      hours: fc.integer({ min: -30, max: 40 }),
      outcome: fc.constantFrom("posted", "temporary", "permanent", "unknown"),
      deaf: fc.boolean(),
    });
    const property = fc.asyncProperty(fc.array(step, { minLength: 10, maxLength: 30 }), async (steps) => {
      const { parts, before, fail } = rig([schedule(1, "daily at 0:00")]);
      const daysReached: number[] = [];
      let [hour, furthest] = [0, 0];
      parts.now = () => new Date(Date.UTC(2027, 0, 1, hour));
      for (const { hours, outcome, deaf } of steps) {
        hour += hours;
        furthest = Math.max(furthest, hour);
        fail("tell", fault("temporary"), deaf ? 9 : 0);
        before.post = () => {
          if (outcome === "posted" || outcome === "unknown") daysReached.push(Math.floor(furthest / 24));
          if (outcome !== "posted") throw fault(outcome);
        };
        await Promise.all([createScheduler(parts).tick(), createScheduler(parts).tick()]);
      }
      // The nth post cannot come before the nth day has.
      expect(daysReached.filter((day, index) => day <= index)).toEqual([]);
    });
    await fc.assert(property, { seed: 3, numRuns: 30 });
  });
});

describe("runNow", () => {
  it("posts once, even when paused, and leaves the regular run alone", async () => {
    const { parts, store, posts, setClock, tickAt, edit } = rig();
    await edit({ paused: true });
    setClock("01-04 08:59");
    await createScheduler(parts).runNow(1);
    expect(await store.read()).toMatchObject({ audit: [{ at: saying(/08:59/) }] });
    await edit({ paused: false });
    await tickAt(DUE);
    expect(posts).toEqual(["01-04 08:59", DUE]);
  });

  it("stands in for a retry that is waiting", async () => {
    const { parts, posts, fail, tickAt } = rig();
    fail("post", fault("temporary"), 1);
    await tickAt(DUE);
    await createScheduler(parts).runNow(1);
    await tickAt("01-04 09:30");
    expect(posts).toEqual([DUE]);
  });

  it.each([
    ["temporary", /not sent.*temporary/],
    ["unknown", /may not have appeared/],
  ] as const)("throws after a %s fault, and nothing follows", async (kind, message) => {
    const { parts, posts, fail, tickAt } = rig();
    fail("post", fault(kind), 1);
    await expect(createScheduler(parts).runNow(1)).rejects.toMatchObject({
      code: "cannot_post",
      message: saying(message),
    });
    await tickAt("01-02 00:00");
    expect(posts).toEqual([]);
  });

  it("refuses an unknown schedule, a dismissed owner, a missing platform and a second call at once", async () => {
    const { parts, posts } = rig();
    const scheduler = createScheduler(parts);
    await expect(scheduler.runNow(7)).rejects.toMatchObject({ code: "not_found" });
    for (const change of [{ mayRun: () => false }, { couriers: {} }]) {
      await expect(createScheduler({ ...parts, ...change }).runNow(1)).rejects.toMatchObject({ code: "cannot_post" });
    }
    await Promise.allSettled([scheduler.runNow(1), scheduler.runNow(1)]);
    expect(posts).toHaveLength(1);
  });
});

it("ticks from start to stop, and stop waits for a post under way", async () => {
  vi.useFakeTimers();
  const { parts, before, posts, setClock } = rig();
  const scheduler = createScheduler(parts);
  scheduler.start();
  scheduler.start();
  await vi.advanceTimersByTimeAsync(1000);
  setClock(DUE);
  before.post = () => new Promise((done) => setTimeout(done, 100_000));
  await vi.advanceTimersByTimeAsync(60_000);
  const postsAtStop = scheduler.stop().then(() => posts.length);
  await vi.advanceTimersByTimeAsync(100_000);
  expect(await postsAtStop).toBe(1);
  expect(vi.getTimerCount()).toBe(0);
});

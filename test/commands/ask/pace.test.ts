import { describe, expect, test } from "vitest";
import { emptyState } from "../../../src/store/state.js";
import { staff, startBot } from "../../support/bot.js";
import { headlineOf } from "../scenes.js";
import { inBands, meanOf, trials } from "./calibration.js";
import { count, months, sum, support } from "./workplaces.js";

const { made, names } = support;
const SO_FAR = months(2026, 10, 11);

function onDecemberFirst(state = support.state) {
  const bot = startBot(state);
  bot.clock.now = new Date("2026-12-01T12:00:00Z");
  return bot;
}

describe("a target", () => {
  test("is stored, replaced, removed and undone", async () => {
    const { ok, store } = onDecemberFirst();
    expect((await ok("target 3k in Q4")).data).toMatchObject({ target: 3000, period: "2026-Q4" });
    expect((await ok("target 2000 in 2026-Q4")).text).toContain("It was 3,000");
    await ok("target 2025 for unit Billing in 2026");
    await ok("target 400 for Will in 2026-12");
    expect((await ok("target none in 2026-Q4")).data.target).toBeNull();
    const rest = [
      { unit: "Billing", period: "2026", amount: 2025 },
      { person: 6, period: "2026-12", amount: 400 },
    ];
    expect((await store.read()).targets).toEqual(rest);
    await ok("undo");
    expect((await ok("targets")).data.targets.map(({ target }) => target)).toEqual([400, 2000, 2025]);
  });

  test.each([
    "target 5",
    "target in 2027",
    "target -5 in 2027",
    "target 5 in 2027-W03",
    "target 5 for Zoe in 2027",
    "target 5 for Ava and Ben in 2027",
    "target 5 a year in 2027-Q1",
    "target 5 in 2027 to 2029",
    "target 5 coaching hours in 2027",
  ])("is not stored from %j", async (text) => {
    const { say, store } = onDecemberFirst();
    await say(text);
    expect((await store.read()).targets).toEqual([]);
  });

  test("goes with its person when they are forgotten", async () => {
    const { ok, store } = onDecemberFirst();
    await ok("target 400 each in 2026-Q4");
    await ok("forget Ava Stone");
    await ok("yes");
    expect((await store.read()).targets.map(({ person }) => person)).toEqual([2, 3, 4, 5, 6, 7]);
  });
});

describe("pace", () => {
  test("adds the forecast for the rest to what is recorded, as a forecast of the quarter does", async () => {
    const { ok } = onDecemberFirst();
    await ok("target 2600 in 2026-Q4");
    const [{ data }, rest, whole] = [
      await ok("pace"),
      await ok("forecast in 2026-12"),
      await ok("forecast in 2026-Q4"),
    ];
    expect(data).toMatchObject({ period: "2026-Q4", target: 2600, recorded: made("", ...SO_FAR) });
    expect(data.expected).toBeCloseTo(data.recorded + rest.data.expected, 4);
    expect(whole.data).toMatchObject({ expected: data.expected, low: data.low, high: data.high });
    expect(sum(data.people.map(({ expected }) => expected))).toBeCloseTo(data.expected, 4);
    const chances = [];
    for (const amount of [data.recorded, data.low, data.high])
      chances.push((await ok(`pace to ${amount}`)).data.chance);
    expect(chances).toEqual([1, expect.closeTo(0.9, 1), expect.closeTo(0.1, 1)]);
  });

  test("counts what a leaver recorded, and forecasts nothing for them", async () => {
    const team = support.state.team;
    const people = team.people.map((person) => (person.id === 1 ? { ...person, left: "2026-11" } : person));
    const { ok } = onDecemberFirst({ ...support.state, team: { ...team, people } });
    const [pace, forecast] = [(await ok("pace")).data, (await ok("forecast in 2026-Q4")).data];
    expect(pace.people.find(({ person }) => person === "Ava Stone").expected).toBe(made("Ava", ...SO_FAR));
    expect([pace.recorded, forecast.expected]).toEqual([made("", ...SO_FAR), pace.expected]);
    expect(sum((await ok("why forecast in 2026-Q4")).data.parts.map(({ value }) => value))).toBeCloseTo(
      pace.expected,
      4,
    );
  });

  test("forecasts only the rest of a month that is running", async () => {
    const { ok, clock } = onDecemberFirst();
    const rests = [];
    for (const day of ["07", "19"]) {
      clock.now = new Date(`2026-11-${day}T12:00:00Z`);
      const { data } = await ok("pace in 2026-11");
      expect(data.recorded).toBe(made("", "2026-11"));
      const { parts } = (await ok("why forecast in 2026-Q4")).data;
      expect(sum(parts.map(({ value }) => value))).toBeCloseTo((await ok("pace in 2026-Q4")).data.expected, 4);
      rests.push(data.expected - data.recorded);
    }
    expect(rests[0] / rests[1]).toBeCloseTo(24 / 12, 4);
  });

  test("of a period that is over is certain", async () => {
    const { ok } = onDecemberFirst();
    const result = made("", "2025");
    expect((await ok(`pace to ${result} in 2025`)).data).toMatchObject({ chance: 1, low: result, high: result });
    expect(headlineOf(await ok(`pace to ${result + 1} in 2025`))).toContain("missed");
  });

  test("adds up shorter targets only where they cover the period, and counts only those who have one", async () => {
    const { ok } = onDecemberFirst();
    await ok("target 100 a month for Ava in 2026-Q4");
    await ok("target none for Ava in 2026-12");
    expect((await ok("pace Ava in 2026-Q4")).data.target).toBeNull();
    await ok("target 900 for Ava in 2026-12");
    await ok("target 10 for unit Technical in 2026-Q4");
    const { data, text } = await ok("pace in 2026-Q4");
    expect(data).toMatchObject({
      target: 1110,
      recorded: made("Ava", ...SO_FAR) + made("Technical", ...SO_FAR),
      behind: ["Ava Stone"],
    });
    expect(text).toContain("leaves out 2 people");
  });

  test("shows a member their own target, and nobody else's", async () => {
    const { ok } = onDecemberFirst();
    await ok("person Ben link ben@help.example");
    await ok("target 7777 in 2026-Q4");
    await ok("target 333 each in 2026-Q4");
    const ben = staff("UBEN", "ben@help.example");
    const answers = [await ok("pace", ben), await ok("targets", ben), await ok("pace for unit Billing", ben)];
    expect(answers[0].data).toMatchObject({ target: 333, recorded: made("Ben", ...SO_FAR) });
    expect(JSON.stringify(answers.map(({ data, text }) => [data, text]))).not.toMatch(/7,?777|Ava|Cara/);
  });

  test("gives chances that come true about as often as they say, on simulated workplaces", {
    timeout: 120_000,
  }, async () => {
    const found = await trials(
      count(6, (seed) => seed + 1),
      async (state, now) => {
        const bot = startBot(state);
        bot.clock.now = now;
        return (await bot.ok("pace in 2026-Q1 in full")).data;
      },
    );
    for (const band of inBands(found, 3)) {
      expect(band.length).toBeGreaterThan(30);
      // Three standard errors of the share that reach their target, if the chances are right.
      const error = Math.sqrt(sum(band.map(({ chance }) => chance * (1 - chance)))) / band.length;
      expect(Math.abs(meanOf(band, "chance") - meanOf(band, "reached"))).toBeLessThan(3 * error);
    }
    expect(Math.abs(meanOf(found, "covered") - 0.8)).toBeLessThan(0.08);
  });
});

test("a summary's page holds names as text", async () => {
  const { ok } = onDecemberFirst();
  await ok('person Ava rename "<script>Ava</script>"');
  const { content } = (await ok("summary as file")).reply.file;
  expect([content.includes("<script>"), content.includes("&#60;script"), content.includes(names[1])]).toEqual([
    false,
    true,
    true,
  ]);
});

test("a sales manager's quarter runs from a CRM export through targets and pace to a plan", async () => {
  // Simulated: each rep wins a share of their leads, and Rosa by far the largest.
  const RATES = { "Rosa Diaz": 0.4, "Sam Iyer": 0.2, "Tess Wong": 0.12, "Uli Brandt": 0.1 };
  const deals = [...months(2025), ...months(2026, 1, 10)].flatMap((month, step) =>
    Object.entries(RATES).flatMap(([owner, rate], seat) => {
      const leads = 20 + 5 * ((step * 3 + seat * 2 + (step % 4)) % 5);
      const won = Math.round(rate * leads);
      return count(leads, (at) => ({
        owner,
        month,
        day: String(month.endsWith("-10") && at === 0 ? 31 : 1 + ((at * 5) % 28)).padStart(2, "0"),
        isWon: at < won,
        amount: 4000 + 100 * ((at + step) % 9),
      }));
    }),
  );
  const lines = deals.map(
    ({ owner, month, day, isWon, amount }, id) =>
      `OPP-${id},${owner},${isWon ? "Closed Won" : "Closed Lost"},"$${amount.toLocaleString("en")}",${month}-${day}`,
  );
  const leads = Object.keys(RATES).flatMap((owner) =>
    [...new Set(deals.map(({ month }) => month))].map(
      (month) => `${owner},${month},${deals.filter((deal) => deal.owner === owner && deal.month === month).length}`,
    ),
  );
  const { ok, send, press, clock } = startBot(emptyState());
  clock.now = new Date("2026-11-01T12:00:00Z");
  const files = [
    ["Opportunity ID,Opportunity Owner,Stage,Amount,Close Date", ...lines],
    ["Rep,Month,Leads", ...leads],
  ];
  for (const file of files) await press(await send(file.join("\n")), "Import");

  const booked = sum(deals.filter(({ isWon, month }) => isWon && month === "2026-10").map(({ amount }) => amount));
  expect((await ok("how much have we booked this quarter?")).text).toContain(booked.toLocaleString("en"));
  const usual = (await ok("what will we close this quarter?")).data;
  expect(usual.periods.map(({ period }) => period)).toEqual(months(2026, 10, 12));

  const target = Math.round(usual.expected * 1.1);
  await ok(`our target for this quarter is ${target}`);
  await ok("yes");
  const pace = await ok("are we on track?");
  expect(pace.data).toMatchObject({
    target,
    recorded: booked,
    remedy: { reached: true, periods: months(2026, 11, 12) },
  });
  expect([pace.data.chance < 0.2, pace.data.remedy.needed]).toEqual([true, target - booked]);

  const plan = await press(pace, "Show the plan");
  expect(plan.data.allocation.toSorted((one, other) => other.amount - one.amount)[0].person).toBe("Rosa Diaz");
  await press(plan, "Accept");
  const after = await ok("pace");
  expect(after.data.expected / target).toBeGreaterThan(0.98);
  const summary = await ok("a summary for the meeting");
  expect(summary.data).toMatchObject({ results: { value: booked }, pace: { target }, plans: { length: 1 } });
});

import { expect, onTestFinished, test } from "vitest";
import { memoryStore } from "../../../src/store/memory-store.js";
import { emptyState } from "../../../src/store/state.js";
import { startDriver } from "../../platforms/contract/driver.js";
import { fakeSlack } from "../../platforms/fakes/slack.js";
import { fakeTeams } from "../../platforms/fakes/teams.js";
import { startBot } from "../../support/bot.js";

// A simulated support desk.
const UNITS = {
  Billing: ["Lena", "Ava Bo Cy Di Ed Flo Gus Hal"],
  Devices: ["Omar", "Ida Jo Kai Lou Mo Ned Oda Pia"],
  Accounts: ["Rita", "Quin Rae Sam Tia Uma Vic Wes Xia"],
};
const WEEKS = ["2027-W01", "2027-W02", "2027-W03", "2027-W04", "2027-W05", "2027-W06"];
const FIRST_FRIDAY = Date.parse("2027-01-08T15:00:10Z");
const DAY = 86_400_000;
const usualHours = (seat, week) => (seat + week) % 4;
const tickets = (seat, week, hours) => 24 + 2 * seat + hours * (1 + (seat % 3)) + ((seat * 5 + week * 3) % 4);

async function open(opening) {
  let lab: ReturnType<typeof startBot>;
  const store = memoryStore(emptyState(), () => lab?.clock.now ?? new Date(0));
  const fake = await opening;
  const platform = "SLACK_BOT_TOKEN" in fake.env ? "slack" : "teams";
  function botWith(courier) {
    lab = startBot(undefined, { store, couriers: { [platform]: courier }, firstManagers: ["dana@desk.example"] });
    return lab.bot;
  }
  const chat = await startDriver(fake, botWith, store);
  onTestFinished(() => chat.close());
  const names = ["Dana", ...Object.values(UNITS).flatMap((unit) => unit.join(" ").split(" "))];
  const users = Object.fromEntries(
    names.map((name) => [name, chat.addUser({ name, email: `${name.toLowerCase()}@desk.example` })]),
  );
  async function tickAt(time) {
    lab.clock.now = new Date(time);
    await lab.scheduler.tick();
  }
  return { chat, store, users, tickAt, logged: lab.logged };
}

/** A form lists its people by name, as `UNITS` does. */
const fieldOf = (form, seat, label) => form.fields.filter((field) => field.label.includes(label))[seat];

test.each([
  ["Slack", () => fakeSlack("socket")],
  ["Teams", () => fakeTeams("development")],
])("on %s, three units of eight go from an empty store through six weeks", { timeout: 120_000 }, async (_, opening) => {
  const { chat, store, users, tickAt, logged } = await open(opening());
  const { Dana, Lena, Rita, Ava } = users;
  const latest = (user) => chat.inbox(user).findLast(({ isNotice }) => !isNotice);
  const mentions = (names) => names.split(" ").map((name) => users[name].mention);
  const room = await chat.addRoom("support");

  await tickAt("2027-01-05T09:00Z");
  const lines = Object.entries(UNITS).map(
    ([unit, [lead, people]]) => `unit ${unit} lead ${users[lead].mention} people ${mentions(people).join(" ")}`,
  );
  expect((await chat.say(Dana, lines.join("\n"))).text).toContain("Devices, led by Omar: Ida, Jo, Kai");
  for (const text of [
    "set output tickets",
    "resource add coaching unit hours",
    "schedule checkin every Friday at 15:00",
  ])
    await chat.say(Dana, text);
  let scheduled = await chat.say(Dana, `schedule allocate 36 coaching every 2 weeks on Monday in ${room.mention}`);
  if (scheduled.buttons.includes("Yes")) scheduled = await chat.press(Dana, scheduled, "Yes");
  expect(scheduled.text).toMatch(/11 Jan.*25 Jan.*8 Feb/s);

  const truth = new Map();
  const prefilled = [];
  for (const [week, period] of WEEKS.entries()) {
    const friday = FIRST_FRIDAY + 7 * week * DAY;
    await tickAt(friday);
    const summary = latest(Dana);
    for (const [unit, [lead, people]] of Object.entries(UNITS)) {
      if (week === 2 && lead === "Rita") {
        const late = await chat.press(Dana, summary, "Who is late");
        expect(late.text).toContain("waiting for Accounts");
        await chat.press(Dana, late, "Nudge");
        expect(latest(Rita).text).toContain("Dana is waiting");
      }
      const form = latest(users[lead]);
      expect(form.text).toContain(`${unit}: ${period}`);
      const values = {};
      for (const [seat, name] of people.split(" ").entries()) {
        const coaching = fieldOf(form, seat, "Coaching");
        const hours = Number(coaching.initial ?? usualHours(seat, week));
        const isAway = name === "Hal" && week === 3;
        if (coaching.initial) prefilled.push(period);
        if (isAway) values[fieldOf(form, seat, "Away").id] = "on";
        else
          Object.assign(values, {
            [fieldOf(form, seat, "Tickets").id]: `${tickets(seat, week, hours)}`,
            [coaching.id]: `${hours}`,
          });
        truth.set(`${name} ${period}`, isAway ? [null, undefined] : [tickets(seat, week, hours), hours]);
      }
      expect((await chat.press(users[lead], form, "Save", values)).text).toContain(`Recorded 8 rows for ${period}`);
    }
    if (week === 1) {
      expect((await chat.say(Ava, `report ${period} 33`)).text).toContain("Sent to Lena");
      await chat.press(Lena, latest(Lena), "Accept");
      expect(latest(Ava).text).toContain("Lena accepted: 33 tickets");
      truth.get(`Ava ${period}`)[0] = 33;
    }
    await tickAt(friday + 2.75 * DAY);
  }

  const posts = chat.posts(room).filter(({ text }) => text.includes("Proposed"));
  expect(posts.map(({ text }) => /week of (\d+ \w+)/.exec(text)[1])).toEqual([
    "11 January",
    "25 January",
    "8 February",
  ]);
  expect(posts.map(({ text }) => text.includes("was followed"))).toEqual([false, true, true]);
  for (const { text } of posts) expect(text).toMatch(/Accounts.*Billing.*Devices/s);
  expect(prefilled).toEqual(["2027-W02", "2027-W04", "2027-W06"].flatMap((period) => Array(24).fill(period)));
  const { people, rows } = (await store.read()).team;
  const nameOf = (id) => people.find((person) => person.id === id).name;
  expect(new Map(rows.map((row) => [`${nameOf(row.person)} ${row.period}`, [row.output, row.amounts.r1]]))).toEqual(
    truth,
  );
  const everything = [...posts, ...Object.values(users).flatMap((user) => chat.inbox(user))]
    .map(({ text }) => text)
    .join("\n");
  expect(Object.values(users).filter(({ id }) => everything.includes(id))).toEqual([]);
  expect([chat.violations, logged.filter(({ level }) => level !== "info")]).toEqual([[], []]);
});

import { expect, onTestFinished, test } from "vitest";
import { seededRandom } from "../../../src/random.js";
import { memoryStore } from "../../../src/store/memory-store.js";
import { startDriver } from "../../platforms/contract/driver.js";
import { until } from "../../platforms/fakes/server.js";
import { fakeSlack } from "../../platforms/fakes/slack.js";
import { fakeTeams } from "../../platforms/fakes/teams.js";
import { startBot } from "../../support/bot.js";
import { stateOf, teamOf } from "../../support/teams.js";

const PROFESSORS = ["Ada", "Ben", "Cy", "Di", "Eve", "Finn"];
const STAY = 4;
const papersOf = (person: number, students: number) => 2 + [3, 0.3, 2.5, 0.5, 2, 0.8][person] * Math.log1p(students);

/** A simulated lab, with the year in which each student started. */
function labWithCohorts() {
  const random = seededRandom(7);
  const starts: number[][] = PROFESSORS.map(() => []);
  for (let year = 2005; year <= 2026; year++)
    for (const _ of [1, 2, 3]) starts[Math.floor(random.uniform() * 6)].push(year);
  const heldBy = (person: number, year: number) =>
    starts[person].filter((start) => start <= year && year < start + STAY).length;
  const people = PROFESSORS.map((name, at) => ({
    name,
    unit: at < 3 ? "Theory" : "Systems",
    email: `${name.toLowerCase()}@lab.example`,
  }));
  const team = teamOf(people, ["phd"], [2005, 2026], (person, year) => [
    Math.round(papersOf(person, heldBy(person, year)) + 2 * (random.uniform() - 0.5)),
    heldBy(person, year),
  ]);
  team.resources[0] = { ...team.resources[0], label: "PhD students", stay: STAY };
  return { state: stateOf(team, { managers: [{ who: "lena@lab.example", unit: "Theory" }] }), starts, heldBy };
}

test.each([
  ["slack", () => fakeSlack("socket")],
  ["teams", () => fakeTeams("development")],
])(
  "on %s, a lab goes through two yearly intakes, with an approval and a dispute",
  async (platform, open) => {
    const { state, starts, heldBy } = labWithCohorts();
    let lab: ReturnType<typeof startBot>;
    const store = memoryStore(state, () => lab?.clock.now ?? new Date(0));
    function botWith(courier) {
      lab = startBot(undefined, { store, couriers: { [platform]: courier }, firstManagers: ["head@lab.example"] });
      return lab.bot;
    }
    const chat = await startDriver(await open(), botWith, store);
    onTestFinished(() => chat.close());
    const [head, dean, lena, ...professors] = ["Head", "Dean", "Lena", ...PROFESSORS].map((name) =>
      chat.addUser({ name, email: `${name.toLowerCase()}@lab.example` }),
    );
    for (const user of [head, dean, lena, ...professors]) await chat.meet(user);
    const room = await chat.addRoom("faculty");
    const heard = (user, words: RegExp) =>
      until(`${words} for ${user.name}`, () => chat.inbox(user).findLast(({ text }) => words.test(text)));
    const stored = async (id: number) => (await store.read()).plans.find((plan) => plan.id === id).lines;
    const press = async (user, seen, label: string, words: RegExp, values?) => {
      await chat.click(user, seen, label, values);
      return heard(user, words);
    };
    const say = async (user, text: string, words: RegExp) => {
      await chat.send(user, text);
      return heard(user, words);
    };

    // The first intake: planned on top of those who stay, objected to, changed, approved and accepted.
    await say(head, "I have 3 new PhD students, starting in September", /3 new PhD students in 2027.*Continuing/s);
    await say(head, `send it to ${dean.mention} for approval`, /Plan 1 waits for approval by Dean/);
    await press(dean, await heard(dean, /For your approval/), "Object", /You objected/, { note: "One each at most" });
    await heard(head, /Dean objected: “One each at most”/);
    await say(head, "no one gets more than one new student", /Understood as: allocate 3 more phd, max 1 new/);
    await say(head, `propose to ${dean.mention}`, /Plan 2 waits/);
    await press(dean, await heard(dean, /as plan 2/), "Approve", /You approved plan 2/);
    const accepted = await press(head, await heard(head, /Plan 2 is approved/), "Accept", /Accepted as plan 2/);
    const first = await stored(2);
    expect(first.map((line) => line.amount - line.new)).toEqual(PROFESSORS.map((_, person) => heldBy(person, 2027)));
    expect(first.map((line) => line.new).sort()).toEqual([0, 0, 0, 1, 1, 1]);

    // Everyone hears in private, and the channel's button answers in private too.
    await press(head, accepted, "Tell each person", /Told 6 people/);
    for (const [at, professor] of professors.entries())
      await heard(professor, new RegExp(`Your share for 2027: ${first[at].amount} PhD`));
    await say(head, `post in ${room.mention}`, /Posted in/);
    const [post] = chat.posts(room).filter(({ buttons }) => buttons.includes("My share"));
    const posts = chat.posts(room).map(({ text }) => text);
    expect((await chat.press(professors[1], post, "My share")).text).toContain(
      `Your share for 2027: ${first[1].amount} PhD`,
    );
    expect(chat.posts(room).map(({ text }) => text)).toEqual(posts);

    // A professor disputes a figure. Her lead accepts, and the plan is flagged.
    await say(professors[0], "report 2025 9", /sent|asked/i);
    await press(lena, await heard(lena, /Ada.*2025/s), "Accept", /[Pp]lan 2 rested/);
    await heard(professors[0], /accepted/i);
    await say(head, "plans", /Plan 2 rested on figures for Ada/);

    // A year on, the first intake is among those who continue.
    for (const [person, line] of first.entries()) starts[person].push(...Array(line.new).fill(2027));
    lab.clock.now = new Date("2028-01-10T09:00:00Z");
    for (const [person, name] of PROFESSORS.entries()) {
      const held = heldBy(person, 2027);
      await say(
        head,
        `record ${name} 2027 output ${Math.round(papersOf(person, held))} phd ${held}`,
        new RegExp(`Recorded.*${name}`),
      );
    }
    await say(head, "was last year's plan right?", /Plan 2.*was followed.*within its likely range/s);
    await say(head, "how many graduate next year?", /3 PhD students finish in 2028/);
    await press(
      head,
      await say(head, "allocate 3 more phd", /3 new PhD students in 2028/),
      "Accept",
      /Accepted as plan 3/,
    );
    const second = await stored(3);
    expect(second.map((line) => line.amount - line.new)).toEqual(PROFESSORS.map((_, person) => heldBy(person, 2028)));

    // The lead divides her unit's share afresh, and the head hears of it.
    const share = await say(lena, "plans 3", /Your share of plan 3/);
    expect(share.text).not.toMatch(/Di\b|Eve|Finn/);
    await press(
      lena,
      await press(lena, share, "Divide afresh", /2028 for Theory/),
      "Accept",
      /Divided afresh in plan 3/,
    );
    await heard(head, /Lena divided the share of Theory/);
    await say(head, "plans", /Plan 3, current.*Plan 2, past.*Plan 1, replaced/s);
    expect(chat.violations).toEqual([]);
  },
  120_000,
);

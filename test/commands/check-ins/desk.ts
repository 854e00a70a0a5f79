import { renderText } from "../../../src/platforms/terminal/render.js";
import { emptyState } from "../../../src/store/state.js";
import { BOSS, staff, startBot } from "../../support/bot.js";

const named = (name) => ({ ...staff(`U${name.toUpperCase()}`, `${name.toLowerCase()}@desk.example`), name });
export const [LENA, OMAR, AVA, BEN, CY] = ["Lena", "Omar", "Ava", "Ben", "Cy"].map(named);
const DI = named("Di");
const USERS = [BOSS, LENA, OMAR, AVA, BEN, CY, DI];
export const at = (...users) => users.map(({ id }) => `<@${id}>`).join(" ");

/** A simulated support desk on Friday 8 January 2027, in week 1, with two units and no rows. */
export async function desk(options = {}) {
  const lab = startBot(emptyState(), options);
  lab.courier.lookUp = async (who) =>
    USERS.find(({ id, email }) => [id, email].includes(who)) ?? { ...staff(who), standing: "outsider" };
  lab.clock.now = new Date("2027-01-08T10:00Z");
  const units = `unit North lead ${at(LENA)} people ${at(AVA, BEN)}\nunit South lead ${at(OMAR)} people ${at(CY, DI)}`;
  await lab.ok(units, BOSS, { mentions: USERS });
  return {
    ...lab,
    mentions: USERS,
    lastTo: (user) => lab.courier.told.findLast((told) => told.user === user.id),
    /** Presses a form's button. `typed` goes by row and label, and other fields keep their initial values. */
    async fill({ reply }, from, typed = {}) {
      const values = Object.fromEntries(
        reply.fields.flatMap(({ id, row, label, initial }) => {
          const value = typed[row ? `${row} ${label}` : label] ?? initial;
          return value ? [[id, String(value)]] : [];
        }),
      );
      const answer = await lab.bot.press({ from, action: reply.buttons[0].action, values });
      return { ...answer, text: renderText(answer.reply) };
    },
    async tickAt(time) {
      lab.clock.now = new Date(time);
      await lab.scheduler.tick();
    },
    async rows() {
      const { people, rows } = (await lab.store.read()).team;
      const nameOf = (id) => people.find((person) => person.id === id).name;
      return rows.map((row) =>
        [nameOf(row.person), row.period, row.output, row.amounts.r1, row.away && "away"].join(" ").trim(),
      );
    },
  };
}

/** The same, with week 53 recorded. */
export async function runningDesk(options = {}) {
  const lab = await desk(options);
  await lab.ok(
    "record 2026-W53: Ava 40 tickets with 2 coaching, Ben 30 with 1 coaching, Cy 20 with 0 coaching, Di 25 with 3 coaching",
  );
  return lab;
}

export const initials = ({ reply }) =>
  Object.fromEntries(
    reply.fields.flatMap(({ row, label, initial }) => (initial ? [[`${row} ${label}`, initial]] : [])),
  );

import { expect, test } from "vitest";
import { emptyState } from "../../../src/store/state.js";
import { startBot } from "../../support/bot.js";

const start = () => startBot(emptyState(), { confirms: false });
const file = (name, header, lines) => ({
  attachments: [{ name, download: async () => Buffer.from([header, ...lines].join("\n")) }],
});
const DAYS = Array.from({ length: 18 }, (_, n) => `2026-0${1 + (n % 3)}-${10 + n}`);

test("a filtered list does not bring a deleted row back", async () => {
  const { ok } = start();
  const lines = DAYS.map((day, n) => `T-${n},${n < 9 ? "Ann" : "Ben"},Done,${day}`);
  const list = (name, some) => file(name, "Issue key,Assignee,Status,Resolved", some);
  await ok("every=month", undefined, list("all.csv", lines));
  await ok("delete Ann 2026-02");
  await ok(
    "every=month",
    undefined,
    list(
      "bugs.csv",
      lines.filter((_, n) => n % 2),
    ),
  );
  expect((await ok("history Ann")).data.rows.map(({ period }) => period)).not.toContain("2026-02");
});

test("the same deals with other amounts are asked about, not doubled", async () => {
  const { ok, say } = start();
  const deals = (amount) =>
    file(
      `${amount}.csv`,
      "Owner,Account,Close Date,Amount",
      DAYS.map((day, n) => `${n % 2 ? "Ann" : "Ben"},Firm ${n},${day},${amount}`),
    );
  await ok("every=month", undefined, deals(1000));
  expect((await say("every=month", undefined, deals(1100))).error.message).toContain("overlap=");
});

test.each(["José Núñez (Deactivated)", "Dr. José Núñez", "José A. Núñez", "jose.nunez@lab.example"])(
  "someone who was forgotten does not come back as %s",
  async (spelling) => {
    const { ok } = start();
    const table = (name) => file("rows.csv", "person,period,output", [`${name},2025,3`, "José Ruiz,2025,4"]);
    await ok("", undefined, table("José Núñez"));
    await ok("forget José Núñez");
    await ok("", undefined, table(spelling));
    expect((await ok("team")).data.people.map(({ person }) => person)).toEqual(["José Ruiz"]);
  },
);

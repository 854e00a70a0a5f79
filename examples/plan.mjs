import { openAllot } from "allot-bot";

// Without { data: "lab.json" } this is the simulated demo lab.
const allot = await openAllot();
const answer = await allot.ask("allocate 10 phd, at least 1 each");
await allot.close();

if (!answer.ok) throw new Error(answer.error.message);
for (const { person, amount } of answer.data.allocation) console.log(`${person}: ${amount}`);

import { sayButton } from "../../bot/buttons.js";
import { examples, headline, note, paragraph } from "../../reply/blocks.js";
import type { Reply } from "../../reply/reply.js";

const PURPOSE =
  "I learn from a team's history how output grows with experience and resources, and recommend how to share out what is scarce.";

export function welcomeReply(): Reply {
  return {
    blocks: [
      headline("Hello, I am Allot"),
      ...paragraph(PURPOSE),
      examples([
        ["help", "what you can ask"],
        ["demo", "a look at a simulated lab"],
      ]),
      ...note(
        "Answers about people go only to whoever asked. Managers see their teams; everyone else sees only themselves. A person makes every decision.",
      ),
    ],
  };
}

export function emptyTeamReply(): Reply {
  return {
    blocks: [
      headline("There is no history yet"),
      ...paragraph(PURPOSE),
      ...paragraph(
        "To begin, import a spreadsheet with one row for each person and period: who, when, their output, and what they held. In chat, send it to me in a direct message; in the terminal, type import and its path.",
      ),
    ],
    buttons: [...sayButton("Get a template", "template", true), ...sayButton("See the demo lab", "demo")],
  };
}

export function unlinkedReply(): Reply {
  return {
    blocks: [
      headline("Your account is not linked to anyone on the team"),
      ...paragraph(
        PURPOSE,
        "Once a manager links you, you can see your own forecast and history. They can do so with: person NAME link @you",
      ),
    ],
    buttons: sayButton("See the demo lab", "demo"),
  };
}

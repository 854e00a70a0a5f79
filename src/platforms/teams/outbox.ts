import { AllotError } from "../../errors.js";
import type { Log } from "../../log.js";
import { type Courier, DeliveryError } from "../../reply/conversation.js";
import type { Reply } from "../../reply/reply.js";
import { sentence } from "../chat/converse.js";
import { atLeastOnce, atMostOnce, failureFields, hasCode, patiently, type Retry } from "../chat/faults.js";
import { chartsOf, drawPictures } from "../chat/pictures.js";
import { teamsMessages, textMessage, wordsMessage } from "./cards.js";
import type { Connector, Outgoing, Reference } from "./connector.js";
import type { TeamsDirectory } from "./directory.js";
import type { Files } from "./files.js";

export interface TeamsOutbox extends Pick<Courier, "post" | "tell"> {
  /** With its file, so only ever to a one-to-one chat. */
  answer(chat: Reference, reply: Reply): Promise<void>;
  /** Without its file. */
  show(to: Reference, reply: Reply): Promise<void>;
}

/** Sends a reply's first card, and gives the conversation in which the rest follows. */
type Open = (card: Outgoing) => Promise<Reference>;

async function openWithFirstAccepted(open: Open, [first, ...simpler]: Outgoing[]): Promise<Reference> {
  try {
    return await open(first);
  } catch (error) {
    if (simpler.length === 0 || !hasCode(error, "http_400", "http_413")) throw error;
    return openWithFirstAccepted(open, simpler);
  }
}

export function createOutbox(connector: Connector, directory: TeamsDirectory, files: Files, log: Log): TeamsOutbox {
  async function deliver(reply: Reply, open: Open): Promise<void> {
    const pictures = await drawPictures(
      chartsOf(reply),
      log,
      (png) => `data:image/png;base64,${png.toString("base64")}`,
    );
    const [card, ...rest] = teamsMessages(reply, pictures);
    const withoutCharts = chartsOf(reply).length > 0 ? [wordsMessage(reply)] : [];
    const thread = await openWithFirstAccepted(open, [card, ...withoutCharts, textMessage(reply)]);
    for (const picture of rest) {
      // The words are out, so a lost picture must not make the caller send them again.
      await atMostOnce(() => connector.send(thread, picture)).catch((error) =>
        log.warn({ platform: "teams", ...failureFields(error) }, "A chart is shown as text"),
      );
    }
  }

  function into(to: Reference, retry: Retry): Open {
    return async (card) => {
      await retry(() => connector.send(to, card));
      return to;
    };
  }

  async function toChat(chat: Reference, reply: Reply, retry: Retry): Promise<void> {
    await deliver(reply, into(chat, retry));
    if (!reply.file) return;
    const offer = await files.offer(chat, reply.file).catch((error): Outgoing => {
      if (!(error instanceof AllotError)) throw error;
      return wordsMessage(sentence(`I could not keep the file ready for you. ${error.message}`));
    });
    await into(chat, atLeastOnce)(offer);
  }

  return {
    answer: (chat, reply) => toChat(chat, reply, patiently),
    show: (to, reply) => deliver(reply, into(to, atMostOnce)),
    async post({ id }, reply): Promise<void> {
      // Outsiders may have joined since the channel was chosen.
      const team = await directory.checkChannel(id);
      await deliver(reply, (card) => atMostOnce(() => connector.startThread(team, id, card)));
    },
    async tell(userId, reply): Promise<void> {
      if ((await directory.lookUp(userId)).standing === "outsider") {
        throw new DeliveryError("permanent", "I cannot find that user in any team or chat that Allot is in.");
      }
      await toChat(await directory.chat(userId), reply, atMostOnce);
    },
  };
}

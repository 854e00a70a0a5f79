import { setTimeout as sleep } from "node:timers/promises";
import { z } from "zod";
import type { Log } from "../../log.js";
import type { Chart } from "../../reply/chart.js";
import { type Courier, DeliveryError } from "../../reply/conversation.js";
import type { Reply } from "../../reply/reply.js";
import { sentence } from "../chat/converse.js";
import {
  atLeastOnce,
  atMostOnce,
  exchange,
  failureFields,
  hasCode,
  parseJson,
  type Retry,
  statusError,
} from "../chat/faults.js";
import { drawPictures, type Pictures } from "../chat/pictures.js";
import { refusal, type SlackApi } from "./api.js";
import { type SlackMessage, slackMessage } from "./blocks.js";
import { BACK_BLOCK } from "./controls.js";
import type { SlackDirectory } from "./directory.js";

const BLOCK_REFUSALS = [
  "invalid_blocks",
  "invalid_blocks_format",
  "invalid_attachments",
  "invalid_arguments",
  "msg_blocks_too_long",
];
const PROCESSING_WAITS_MS = [200, 400, 800, 1600];
const AS_WRITTEN = { parse: "none", mrkdwn: false, unfurl_links: false, unfurl_media: false } as const;
const uploadSchema = z.object({ files: z.array(z.object({ files: z.array(z.object({ id: z.string() })) })) });

/** Where a user asked. Without a channel it was in App Home. */
export interface Origin {
  userId: string;
  channelId?: string;
  threadTs?: string;
  responseUrl?: string;
}

export interface SlackOutbox extends Pick<Courier, "post" | "tell"> {
  /** To the asker alone, where they asked or else by direct message. */
  answer(origin: Origin, reply: Reply): Promise<void>;
  showHome(userId: string, reply: Reply): Promise<void>;
}

type Send = (message: SlackMessage) => Promise<unknown>;

/** Slack does not say reliably which block it refused, so the table goes first, then the picture, then both. */
async function sendSimplifying(reply: Reply, pictures: Pictures, send: Send): Promise<void> {
  const none: Pictures = new Map();
  const attempts = (pictures.size > 0 ? [pictures, none] : [none]).flatMap((shown) =>
    (["rich", "plain"] as const).map((blockSet) => ({ shown, blockSet })),
  );
  for (const [index, { shown, blockSet }] of attempts.entries()) {
    try {
      await send(slackMessage(reply, shown, blockSet));
      return;
    } catch (error) {
      if (index === attempts.length - 1 || !hasCode(error, ...BLOCK_REFUSALS)) throw error;
    }
  }
}

async function respond(url: string, message: SlackMessage, threadTs: string | undefined): Promise<void> {
  const body = { ...message, ...AS_WRITTEN, response_type: "ephemeral", replace_original: false, thread_ts: threadTs };
  const { status, text } = await exchange("Slack", url, {
    method: "POST",
    headers: { "content-type": "application/json" },
    body: JSON.stringify(body),
  });
  // Refused blocks come back as a 404 that names the error, or as a bare 400 or 500.
  const refused = z.object({ error: z.string() }).safeParse(parseJson(text)).data;
  if (refused) throw refusal(refused.error);
  if (status === 400 || status === 500) throw refusal("invalid_blocks");
  if (status !== 200) throw statusError("Slack", status);
}

export function createOutbox(api: SlackApi, directory: SlackDirectory, log: Log): SlackOutbox {
  /** Shared to no channel, so only those who read the message that holds it get to see it. */
  async function uploadPicture(file: Buffer, chart: Chart): Promise<string> {
    const upload = { file, filename: `${chart.type}.png` };
    const uploaded = await atLeastOnce(() => api.call((client) => client.filesUploadV2(upload)));
    const { id } = uploadSchema.parse(uploaded).files[0].files[0];
    // An image block is refused until Slack has worked out the file's type.
    for (const waitMs of PROCESSING_WAITS_MS) {
      if ((await api.call((client) => client.files.info({ file: id }))).file?.mimetype) break;
      await sleep(waitMs);
    }
    return id;
  }

  const picturesOf = (reply: Reply): Promise<Pictures> => drawPictures(reply, log, uploadPicture);

  function toChannel(channel: string, retry: Retry, thread_ts?: string): Send {
    return (message) =>
      retry(() => api.call((client) => client.chat.postMessage({ ...message, ...AS_WRITTEN, channel, thread_ts })));
  }

  function toHome(user_id: string, extra: SlackMessage["blocks"]): Send {
    return ({ blocks }) =>
      atLeastOnce(() =>
        api.call((client) => client.views.publish({ user_id, view: { type: "home", blocks: [...blocks, ...extra] } })),
      );
  }

  function inPlace({ userId: user, channelId: channel, threadTs, responseUrl }: Origin): Send {
    if (!channel) return toHome(user, [BACK_BLOCK]);
    const asBot: Send = (message) =>
      api.call((client) =>
        client.chat.postEphemeral({ ...message, parse: "none", channel, user, thread_ts: threadTs }),
      );
    if (!responseUrl || !api.isSlackUrl(responseUrl)) return asBot;
    // Only a response URL works in channels that the bot is not in, but only the bot is sure of access to its pictures.
    return (message) =>
      respond(responseUrl, message, threadTs).catch((error) => {
        if (!hasCode(error, ...BLOCK_REFUSALS)) throw error;
        return asBot(message).catch(() => Promise.reject(error));
      });
  }

  async function sendFile(userId: string, { file }: Reply): Promise<void> {
    if (!file) return;
    const channel_id = await directory.directChannel(userId);
    // Slack takes no empty file.
    const upload = { channel_id, filename: file.name, file: Buffer.from(file.content || "\n") };
    try {
      await atLeastOnce(() => api.call((client) => client.filesUploadV2(upload)));
    } catch (error) {
      if (!(error instanceof DeliveryError)) throw error;
      const apology = sentence(`I could not send ${file.name}. ${error.message}`);
      await sendSimplifying(apology, new Map(), toChannel(channel_id, atLeastOnce));
    }
  }

  async function answerInWords(origin: Origin, reply: Reply): Promise<void> {
    const { userId, channelId, threadTs } = origin;
    const pictures = await picturesOf(reply);
    // A command can be typed in a direct message between two people, so a D in front is not enough.
    if (channelId?.startsWith("D") && (!origin.responseUrl || channelId === (await directory.directChannel(userId)))) {
      return sendSimplifying(reply, pictures, toChannel(channelId, atLeastOnce, threadTs));
    }
    const pointer = { type: "note", text: "The file comes as a direct message from me." } as const;
    try {
      await sendSimplifying(
        reply.file ? { ...reply, blocks: [...reply.blocks, pointer] } : reply,
        pictures,
        inPlace(origin),
      );
    } catch (error) {
      log.warn({ platform: "slack", ...failureFields(error) }, "Answering by direct message instead");
      await sendSimplifying(reply, pictures, toChannel(await directory.directChannel(userId), atLeastOnce));
    }
  }

  return {
    async answer(origin, reply): Promise<void> {
      await answerInWords(origin, reply);
      await sendFile(origin.userId, reply);
    },
    showHome: async (userId, reply) => sendSimplifying(reply, await picturesOf(reply), toHome(userId, [])),
    async post({ id }, reply): Promise<void> {
      // The channel may have been shared with outsiders since it was chosen.
      await directory.checkChannel(id);
      await sendSimplifying(reply, await picturesOf(reply), toChannel(id, atMostOnce));
    },
    async tell(userId, reply): Promise<void> {
      if ((await directory.lookUp(userId)).standing === "outsider") {
        throw new DeliveryError("permanent", "That user is not in this workspace any more.");
      }
      const channel = await directory.directChannel(userId);
      await sendSimplifying(reply, await picturesOf(reply), toChannel(channel, atMostOnce));
      await sendFile(userId, reply);
    },
  };
}

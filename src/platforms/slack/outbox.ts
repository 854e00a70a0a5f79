import { setTimeout as sleep } from "node:timers/promises";
import { z } from "zod";
import { parseJson } from "../../json.js";
import type { Log } from "../../log.js";
import { type Courier, DeliveryError } from "../../reply/conversation.js";
import type { Reply } from "../../reply/reply.js";
import { sentence } from "../chat/converse.js";
import {
  atLeastOnce,
  atMostOnce,
  exchange,
  failureFields,
  hasCode,
  patiently,
  type Retry,
  statusError,
} from "../chat/faults.js";
import { drawPictures } from "../chat/pictures.js";
import { mayBeAboutBlocks, refusal, type SlackApi } from "./api.js";
import { type SlackMessage, sections, textMessage } from "./blocks.js";
import { BACK_BLOCK, THREAD } from "./controls.js";
import type { SlackDirectory } from "./directory.js";
import { renderings, type UploadPictures } from "./renderings.js";

/** About 20 seconds in all: an upload waits for a malware scan, at times for well over three. */
const PROCESSING_WAITS_MS = [250, 250, 500, 1000, 1000, 2000, 2000, 3000, 5000, 5000];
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

interface Destination {
  send(message: SlackMessage): Promise<unknown>;
  retry: Retry;
  /** Only where a message lasts: in an ephemeral one, Slack may accept an uploaded picture and draw it broken. */
  upload?: UploadPictures;
}

async function deliver(reply: Reply, { send, retry, upload }: Destination): Promise<void> {
  async function isAccepted(message: SlackMessage): Promise<boolean> {
    try {
      await send(message);
      return true;
    } catch (error) {
      if (!message.blocks || !mayBeAboutBlocks(error)) throw error;
      if (retry !== atMostOnce || !hasCode(error, "internal_error")) return false;
      // Slack may have posted it all the same, so only the form that it cannot refuse gets a turn.
      await retry(() => send(textMessage(reply)));
      return true;
    }
  }
  for await (const message of renderings(reply, upload)) if (await retry(() => isAccepted(message))) return;
}

async function respond(url: string, message: SlackMessage): Promise<void> {
  const body = { ...message, ...AS_WRITTEN, response_type: "ephemeral", replace_original: false };
  const { status, text } = await exchange("Slack", url, {
    method: "POST",
    headers: { "content-type": "application/json" },
    body: JSON.stringify(body),
  });
  // Refused blocks come back as a 404 that names the error, or as a bare 400 or 500.
  const refused = z.object({ error: z.string() }).safeParse(parseJson(text)).data;
  if (refused) throw refusal(refused.error);
  if (status === 500) throw refusal("internal_error");
  if (status !== 200) throw statusError("Slack", status);
}

/** A press on an ephemeral message comes without the message, so its buttons carry their thread themselves. */
function inThread(message: SlackMessage, threadTs: string | undefined): SlackMessage {
  if (!threadTs) return message;
  const blocks = message.blocks?.map((block) =>
    block.type === "actions" ? { ...block, block_id: THREAD + threadTs } : block,
  );
  return { ...message, blocks };
}

export function createOutbox(api: SlackApi, directory: SlackDirectory, log: Log): SlackOutbox {
  /** Shared to no channel, so only those who read the message that holds it get to see it. */
  async function uploadPicture(file: Buffer): Promise<string> {
    const uploaded = await atLeastOnce(() =>
      api.call((client) => client.filesUploadV2({ file, filename: "chart.png" })),
    );
    const { id } = uploadSchema.parse(uploaded).files[0].files[0];
    // Until Slack has worked out the file's type, an image block is refused or drawn broken.
    const isReady = async (): Promise<boolean> =>
      Boolean((await atLeastOnce(() => api.call((client) => client.files.info({ file: id })))).file?.mimetype);
    for (const waitMs of [0, ...PROCESSING_WAITS_MS]) {
      await sleep(waitMs);
      if (await isReady()) return id;
    }
    throw refusal("upload_not_ready");
  }

  function toChannel(channel: string, retry: Retry, thread_ts?: string): Destination {
    return {
      send: (message) =>
        api.call((client) => client.chat.postMessage({ ...message, ...AS_WRITTEN, channel, thread_ts })),
      retry,
      upload: (charts) => drawPictures(charts, log, uploadPicture),
    };
  }

  function toHome(user_id: string, extra: NonNullable<SlackMessage["blocks"]>): Destination {
    return {
      send: ({ text, blocks = sections(text.split("\n")) }) =>
        api.call((client) => client.views.publish({ user_id, view: { type: "home", blocks: [...blocks, ...extra] } })),
      retry: atLeastOnce,
    };
  }

  function inPlace({ userId: user, channelId: channel, threadTs: thread_ts, responseUrl }: Origin): Destination {
    if (!channel) return toHome(user, [BACK_BLOCK]);
    // Only a response URL works in channels that the bot is not in, but its private answers may leave a thread.
    const send: Destination["send"] = (message) =>
      responseUrl && api.isSlackUrl(responseUrl) && !thread_ts
        ? respond(responseUrl, message)
        : api.call(({ chat }) =>
            chat.postEphemeral({ ...inThread(message, thread_ts), parse: "none", channel, user, thread_ts }),
          );
    // A failure here is followed by a direct message, not by another attempt.
    return { send, retry: (call) => call() };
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
      await deliver(sentence(`I could not send ${file.name}. ${error.message}`), toChannel(channel_id, atLeastOnce));
    }
  }

  /** A fault that outlasts the retries may be a refusal of the blocks in disguise, so bare text has the last turn. */
  async function answerDirectly(reply: Reply, channel: string, threadTs?: string): Promise<void> {
    const destination = toChannel(channel, patiently, threadTs);
    await deliver(reply, destination).catch((error) => {
      if (!(error instanceof DeliveryError) || error.fault === "permanent") throw error;
      return destination.send(textMessage(reply));
    });
  }

  async function answerInWords(origin: Origin, reply: Reply): Promise<void> {
    const { userId, channelId, threadTs } = origin;
    // A command can be typed in a direct message between two people, so a D in front is not enough.
    if (channelId?.startsWith("D") && (!origin.responseUrl || channelId === (await directory.directChannel(userId)))) {
      return answerDirectly(reply, channelId, threadTs);
    }
    const pointer = { type: "note", text: "The file comes as a direct message from me." } as const;
    try {
      await deliver(reply.file ? { ...reply, blocks: [...reply.blocks, pointer] } : reply, inPlace(origin));
    } catch (error) {
      log.warn({ platform: "slack", ...failureFields(error) }, "Answering by direct message instead");
      await answerDirectly(reply, await directory.directChannel(userId));
    }
  }

  return {
    async answer(origin, reply): Promise<void> {
      await answerInWords(origin, reply);
      await sendFile(origin.userId, reply);
    },
    showHome: (userId, reply) => deliver(reply, toHome(userId, [])),
    async post({ id }, reply): Promise<void> {
      // The channel may have been shared with outsiders since it was chosen.
      await directory.checkChannel(id);
      await deliver(reply, toChannel(id, atMostOnce));
    },
    async tell(userId, reply): Promise<void> {
      if ((await directory.lookUp(userId)).standing === "outsider") {
        throw new DeliveryError("permanent", "That user is not in this workspace any more.");
      }
      await deliver(reply, toChannel(await directory.directChannel(userId), atMostOnce));
      await sendFile(userId, reply);
    },
  };
}

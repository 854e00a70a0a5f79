import { randomUUID } from "node:crypto";
import { LRUCache } from "lru-cache";
import { z } from "zod";
import { type Attachment, DeliveryError } from "../../reply/conversation.js";
import type { Reply } from "../../reply/reply.js";
import { download, isOnDomain, isSameOrigin } from "../chat/download.js";
import { atLeastOnce, exchange, statusError } from "../chat/faults.js";
import type { Activity } from "./activity.js";
import type { Outgoing, Reference } from "./connector.js";

const FILE_DOMAINS = ["sharepoint.com"];
/** An offered file waits in memory, so few wait, and not for long. */
const OFFER_LIFE_MS = 30 * 60_000;
const OFFER_LIMIT = 50;

const downloadSchema = z.object({ downloadUrl: z.string() });
const consentSchema = z.object({
  action: z.enum(["accept", "decline"]),
  context: z.object({ offer: z.string() }),
  uploadInfo: z.object({ uploadUrl: z.string().nullish() }).loose().nullish(),
});
const savedSchema = z.object({ name: z.string(), contentUrl: z.string(), uniqueId: z.string(), fileType: z.string() });

export interface Files {
  attachments(activity: Activity): Attachment[];
  /** Teams lets a bot send a file only once the user has agreed to take it into their OneDrive. */
  offer(chat: Reference, file: NonNullable<Reply["file"]>): Outgoing;
  /** Acts on the user's answer to an offer, and gives what to tell them. */
  settle(activity: Activity): Promise<Outgoing | undefined>;
}

async function upload(url: string, body: Buffer): Promise<void> {
  const headers = { "content-range": `bytes 0-${body.length - 1}/${body.length}` };
  const { status, retryAfter } = await exchange("OneDrive", url, { method: "PUT", headers, body });
  if (status !== 200 && status !== 201) throw statusError("OneDrive", status, retryAfter);
}

function savedNotice(uploadInfo: unknown): Outgoing {
  const saved = savedSchema.safeParse(uploadInfo).data;
  if (!saved) return { type: "message", text: "The file is in your OneDrive." };
  const { name, contentUrl, ...content } = saved;
  const contentType = "application/vnd.microsoft.teams.card.file.info";
  return { type: "message", attachments: [{ contentType, name, contentUrl, content }] };
}

export function createFiles(isLocal: boolean): Files {
  const offers = new LRUCache<string, { conversationId: string; bytes: Buffer }>({
    ttl: OFFER_LIFE_MS,
    max: OFFER_LIMIT,
  });
  const isFileHost = (url: string, { serviceUrl }: Activity): boolean =>
    isLocal ? isSameOrigin(url, serviceUrl) : isOnDomain(url, FILE_DOMAINS);

  return {
    attachments: (activity) =>
      (activity.attachments ?? [])
        .filter(({ contentType }) => contentType === "application/vnd.microsoft.teams.file.download.info")
        .map(({ name, content }) => {
          const source = {
            url: downloadSchema.safeParse(content).data?.downloadUrl,
            isTrusted: (url: string) => isFileHost(url, activity),
            advice: "Attach it again, with Upload from this device.",
          };
          return { name: name ?? "file", download: (byteLimit) => download(source, byteLimit) };
        }),
    offer({ conversationId }, { name, content: text }): Outgoing {
      const context = { offer: randomUUID() };
      // An upload cannot be empty.
      const bytes = Buffer.from(text || "\n");
      offers.set(context.offer, { conversationId, bytes });
      const description = "Allow this to save the file to your OneDrive.";
      const content = { description, sizeInBytes: bytes.length, acceptContext: context, declineContext: context };
      return {
        type: "message",
        attachments: [{ contentType: "application/vnd.microsoft.teams.card.file.consent", name, content }],
      };
    },
    async settle(activity): Promise<Outgoing | undefined> {
      const consent = consentSchema.safeParse(activity.value).data;
      if (!consent) return undefined;
      const offer = offers.get(consent.context.offer);
      const isTheirs = offer?.conversationId === activity.conversation.id;
      if (isTheirs) offers.delete(consent.context.offer);
      if (consent.action === "decline") return undefined;
      if (!isTheirs) return { type: "message", text: "That file is no longer waiting. Ask me for it again." };
      const uploadUrl = consent.uploadInfo?.uploadUrl ?? "";
      try {
        if (!isFileHost(uploadUrl, activity)) throw new DeliveryError("permanent", "The address was not OneDrive's.");
        await atLeastOnce(() => upload(uploadUrl, offer.bytes));
      } catch (error) {
        if (!(error instanceof DeliveryError)) throw error;
        return { type: "message", text: `I could not save the file, so ask me for it again. ${error.message}` };
      }
      return savedNotice(consent.uploadInfo);
    },
  };
}

import { randomUUID } from "node:crypto";
import { z } from "zod";
import { type Attachment, DeliveryError } from "../../reply/conversation.js";
import type { Reply } from "../../reply/reply.js";
import type { Store } from "../../store/store.js";
import { download, isOnDomain, isSameOrigin } from "../chat/download.js";
import { atLeastOnce, exchange, statusError } from "../chat/faults.js";
import { type Activity, eventOf } from "./activity.js";
import type { Outgoing, Reference } from "./connector.js";

const FILE_DOMAINS = ["sharepoint.com"];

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
  offer(chat: Reference, file: NonNullable<Reply["file"]>): Promise<Outgoing>;
  /** Acts on the user's answer to an offer, and gives what to tell them. */
  settle(activity: Activity): Promise<Outgoing | undefined>;
}

/** With the chat in it, so that nobody else can take up the offer. */
function offerKey(conversationId: string, offer: string): string {
  return `teams file ${conversationId} ${offer}`;
}

async function upload(url: string, body: Uint8Array): Promise<void> {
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

export function createFiles({ expiring }: Store, isLocal: boolean): Files {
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
    async offer({ conversationId }, { name, content: text }): Promise<Outgoing> {
      const context = { offer: randomUUID() };
      // An upload cannot be empty.
      const bytes = Buffer.from(text || "\n");
      await expiring.set(offerKey(conversationId, context.offer), bytes);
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
      if (!(await expiring.mark(`teams consent ${eventOf(activity).eventId}`))) return undefined;
      const key = offerKey(activity.conversation.id, consent.context.offer);
      const bytes = await expiring.get(key);
      await expiring.delete(key);
      if (consent.action === "decline") return undefined;
      if (!bytes) return { type: "message", text: "That file is no longer waiting. Ask me for it again." };
      const uploadUrl = consent.uploadInfo?.uploadUrl ?? "";
      try {
        if (!isFileHost(uploadUrl, activity)) throw new DeliveryError("permanent", "The address was not OneDrive's.");
        await atLeastOnce(() => upload(uploadUrl, bytes));
      } catch (error) {
        if (!(error instanceof DeliveryError)) throw error;
        return { type: "message", text: `I could not save the file, so ask me for it again. ${error.message}` };
      }
      return savedNotice(consent.uploadInfo);
    },
  };
}

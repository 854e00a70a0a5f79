import { z } from "zod";
import type { Attachment } from "../../reply/conversation.js";
import { download } from "../chat/download.js";
import { atLeastOnce } from "../chat/faults.js";
import type { SlackApi } from "./api.js";

const ADVICE = "Send it again. If that fails too, ask Allot's admin to check the files:read scope.";

export const fileSchema = z.object({
  id: z.string(),
  name: z.string().nullish(),
  url_private: z.string().nullish(),
  url_private_download: z.string().nullish(),
});
export type SharedFile = z.infer<typeof fileSchema>;

function addressOf(file: SharedFile): string | undefined {
  return file.url_private_download ?? file.url_private ?? undefined;
}

/** In a shared channel, and at times just after an upload, an event gives a file's id and little else. */
async function inFull(api: SlackApi, file: SharedFile): Promise<SharedFile> {
  if (addressOf(file)) return file;
  const info = await atLeastOnce(() => api.call((client) => client.files.info({ file: file.id }))).catch(
    () => undefined,
  );
  return fileSchema.safeParse(info?.file).data ?? file;
}

export async function attachment(api: SlackApi, botToken: string, shared: SharedFile): Promise<Attachment> {
  const file = await inFull(api, shared);
  const headers = { authorization: `Bearer ${botToken}` };
  const source = { url: addressOf(file), isTrusted: api.isSlackUrl, headers, advice: ADVICE };
  return { name: file.name ?? "file", download: (byteLimit) => download(source, byteLimit) };
}

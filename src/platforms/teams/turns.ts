import type { Incoming } from "../../reply/conversation.js";
import type { Reply } from "../../reply/reply.js";
import { welcomeOnce } from "../chat/addresses.js";
import { converse } from "../chat/converse.js";
import { atLeastOnce, atMostOnce, failureFields } from "../chat/faults.js";
import type { PlatformParts } from "../platform.js";
import { type Activity, channelOf, isPersonal, referenceOf, rosterOf } from "./activity.js";
import { type AddressBook, welcomeMark } from "./address-book.js";
import { readPress } from "./cards.js";
import type { Connector, Reference } from "./connector.js";
import type { TeamsDirectory } from "./directory.js";
import type { Files } from "./files.js";
import { GoneError } from "./http.js";
import type { TeamsOutbox } from "./outbox.js";
import { readText } from "./text.js";

const ANSWERED = "I have answered in our private chat.";
const UNREACHABLE = "I answer in private only, and cannot write to you. Open a chat with Allot and ask me there.";
const UNDELIVERED =
  "I acted on that, but cannot write to you with the answer. Unblock or add Allot, and check before you repeat a change.";

interface TeamsParts extends PlatformParts {
  book: AddressBook;
  connector: Connector;
  directory: TeamsDirectory;
  files: Files;
  outbox: TeamsOutbox;
}

/** A store that cannot be written to must not keep a question from its answer. */
async function keep({ log }: TeamsParts, saving: Promise<unknown>): Promise<void> {
  await saving.catch((error) => log.warn({ platform: "teams", ...failureFields(error) }, "An address was not saved"));
}

async function ask(parts: TeamsParts, activity: Activity, incoming: Incoming): Promise<Reply> {
  const { bot, directory, files } = parts;
  const press = readPress(activity.value);
  if (press) return (await bot.press({ ...incoming, ...press })).reply;
  const written = await readText(activity, directory);
  return (await bot.answer({ ...incoming, ...written, attachments: files.attachments(activity) })).reply;
}

async function onMessage(parts: TeamsParts, activity: Activity): Promise<void> {
  const { book, connector, directory, outbox } = parts;
  const here = referenceOf(activity);
  const channel = channelOf(activity);
  let chat: Reference | undefined;
  const privateChat = async (): Promise<Reference> => {
    chat ??= channel ? await atLeastOnce(() => connector.openChat(here, activity.from.id)) : here;
    return chat;
  };
  let hasActed = false;
  let pointer: string | undefined;
  try {
    const answered = await converse(parts.log, {
      async identify() {
        const from = await directory.user(activity.from.id, rosterOf(activity));
        // Opened first, so that nothing is changed for somebody with whom Teams allows no chat.
        if (from.standing !== "outsider") await keep(parts, book.saveChat(from.id, await privateChat()));
        return from;
      },
      async ask(incoming) {
        const reply = await ask(parts, activity, { ...incoming, channel });
        hasActed = true;
        return reply;
      },
      say: async (reply) => outbox.answer(await privateChat(), reply),
    });
    // The channel does not see a press, so it need not hear of the answer.
    if (answered && channel && !readPress(activity.value)) pointer = ANSWERED;
  } catch (error) {
    if (!channel || !(error instanceof GoneError)) throw error;
    // That a user has blocked the bot shows only when a message is sent.
    pointer = hasActed ? UNDELIVERED : UNREACHABLE;
  }
  if (pointer) await atMostOnce(() => connector.send(here, { type: "message", text: pointer }));
}

function installation({
  type,
  action,
  recipient,
  membersAdded,
  membersRemoved,
}: Activity): "added" | "removed" | "same" {
  // The action ends in "-upgrade" when a new version of the app adds or removes the bot.
  const update = type === "installationUpdate" ? action?.replace(/-upgrade$/, "") : undefined;
  if (update === "add" || membersAdded?.some(({ id }) => id === recipient.id)) return "added";
  return update === "remove" || membersRemoved?.some(({ id }) => id === recipient.id) ? "removed" : "same";
}

export async function takeTurn(parts: TeamsParts, activity: Activity): Promise<void> {
  const { bot, store, book, connector, directory, files, outbox } = parts;
  const here = referenceOf(activity);
  const roster = rosterOf(activity);
  const userId = isPersonal(activity) ? (activity.from.aadObjectId ?? undefined) : undefined;
  const change = installation(activity);
  if (change === "removed") return book.drop(roster.conversationId);
  if (activity.channelData?.team) await keep(parts, book.saveTeam(roster));
  if (activity.type === "message") return onMessage(parts, activity);
  if (change === "added") {
    // Whoever installs the app for somebody else must not be given that person's chat.
    if (userId && (await directory.isMember(userId, here))) await keep(parts, book.saveChat(userId, here));
    // An install comes as two activities.
    return welcomeOnce(store, welcomeMark(roster.conversationId, userId), async () =>
      outbox.show(here, await bot.welcome()),
    );
  }
  if (activity.name !== "fileConsent/invoke") return;
  const outcome = await files.settle(activity);
  if (outcome) await atLeastOnce(() => connector.send(here, outcome));
}

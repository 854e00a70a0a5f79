import { welcomeOnce } from "../chat/addresses.js";
import { converse } from "../chat/converse.js";
import { atLeastOnce, atMostOnce, failureFields } from "../chat/faults.js";
import type { PlatformParts } from "../platform.js";
import { type Activity, channelOf, eventOf, isEdit, isPersonal, referenceOf, rosterOf } from "./activity.js";
import { type AddressBook, welcomeMark } from "./address-book.js";
import { readPress } from "./cards.js";
import type { Connector } from "./connector.js";
import type { TeamsDirectory } from "./directory.js";
import type { Files } from "./files.js";
import { GoneError } from "./http.js";
import type { TeamsOutbox } from "./outbox.js";
import { privateChat } from "./private-chat.js";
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

async function onMessage(parts: TeamsParts, activity: Activity): Promise<void> {
  const { bot, connector, directory, files, log } = parts;
  const here = referenceOf(activity);
  const channel = channelOf(activity);
  const press = readPress(activity.value);
  const chat = privateChat(parts, activity);
  const tellChannel = (text: string): Promise<unknown> =>
    atMostOnce(() => connector.send(here, { type: "message", text }));
  let hasActed = false;
  try {
    const outcome = await converse(log, {
      async identify() {
        const from = await directory.user(activity.from.id, rosterOf(activity));
        // Opened first, so that nothing is changed for somebody with whom Teams allows no chat.
        if (from.standing !== "outsider") await chat.prepare(from);
        return from;
      },
      async ask(turn) {
        const incoming = { ...turn, ...eventOf(activity), channel };
        const answer = await (press
          ? bot.press({ ...incoming, action: press.action, values: press.values })
          : bot.answer({
              ...incoming,
              ...(await readText(activity, directory)),
              attachments: files.attachments(activity),
            }));
        hasActed = true;
        return answer;
      },
      say: chat.say,
    });
    // The channel does not see a press, so it need not hear of the answer.
    if (channel && !press && outcome !== "silent") await tellChannel(ANSWERED);
    if (!channel && outcome === "done" && press?.usedCard && activity.replyToId) {
      await connector
        .replace(here, activity.replyToId, press.usedCard)
        .catch((error) => log.warn({ platform: "teams", ...failureFields(error) }, "A used card was not replaced"));
    }
  } catch (error) {
    if (!channel || !(error instanceof GoneError)) throw error;
    // That a user has blocked the bot shows only when a message is sent.
    await tellChannel(hasActed ? UNDELIVERED : UNREACHABLE);
  }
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
  if (activity.channelData?.team) await book.saveTeam(roster);
  if (activity.type === "message" || isEdit(activity)) return onMessage(parts, activity);
  if (change === "added") {
    // Whoever installs the app for somebody else must not be given that person's chat.
    const user = userId ? await directory.member(userId, here).catch(() => undefined) : undefined;
    if (user) await book.saveChat(user, here);
    // An install comes as two activities.
    return welcomeOnce(store, welcomeMark(roster.conversationId, user), async () =>
      outbox.show(here, await bot.welcome(user)),
    );
  }
  if (activity.name !== "fileConsent/invoke") return;
  const outcome = await files.settle(activity);
  if (outcome) await atLeastOnce(() => connector.send(here, outcome));
}

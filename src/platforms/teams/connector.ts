import {
  type Activity,
  CloudAdapter,
  ConfigurationBotFrameworkAuthentication,
  type ConversationParameters,
  type ConversationReference,
  TeamsInfo,
  type TurnContext,
} from "botbuilder";
import { proxyFor } from "../../net/proxy.js";
import type { TeamsHttp } from "./http.js";
import type { TeamsSettings } from "./settings.js";
import { BOT_FRAMEWORK } from "./token.js";

export const CHANNEL_ID = "msteams";
const PAGE_SIZE = 500;

/** How to reach a conversation. */
export interface Reference {
  serviceUrl: string;
  botId: string;
  tenantId: string;
  conversationId: string;
}

export interface Outgoing {
  type: "message";
  text?: string;
  textFormat?: "plain";
  summary?: string;
  attachments?: { contentType: string; content: object; name?: string; contentUrl?: string }[];
}

/** All that Allot uses of botbuilder, which is archived: its successor has to replace this file only. */
export interface Connector {
  /** Hands the activity on if its token holds, and says whether it did. */
  receive(authorization: string, activity: object, handle: () => void): Promise<boolean>;
  send(to: Reference, activity: Outgoing): Promise<unknown>;
  replace(to: Reference, id: string, activity: Outgoing): Promise<unknown>;
  /** These two give the new conversation. */
  openChat(from: Reference, userId: string): Promise<Reference>;
  startThread(team: Reference, channelId: string, activity: Outgoing): Promise<Reference>;
  member(of: Reference, userId: string): Promise<unknown>;
  members(of: Reference, continuationToken?: string): Promise<unknown>;
}

/** The SDK fetches its signing keys by itself, from `http://HOST:PORT`, so credentials go in front of the host. */
function proxySettings(settings: TeamsSettings): { host: string; port: number } | undefined {
  const proxy = settings.development ? undefined : proxyFor(settings.cloud.openId);
  if (!proxy) return undefined;
  const { username, password, hostname, port } = new URL(proxy);
  return { host: username ? `${username}:${password}@${hostname}` : hostname, port: Number(port || 80) };
}

function authentication(settings: TeamsSettings, http: TeamsHttp): ConfigurationBotFrameworkAuthentication {
  const issuer = settings.development
    ? {}
    : {
        ToBotFromChannelTokenIssuer: BOT_FRAMEWORK,
        ToBotFromChannelOpenIdMetadataUrl: settings.cloud.openId,
        // The Emulator's tokens are signed with other keys, so this shuts it out.
        ToBotFromEmulatorOpenIdMetadataUrl: settings.cloud.openId,
        OAuthUrl: BOT_FRAMEWORK,
      };
  return new ConfigurationBotFrameworkAuthentication(
    issuer,
    {
      isAuthenticationDisabled: async () => settings.development,
      isValidAppId: async (appId) => !settings.development && appId.toLowerCase() === settings.appId.toLowerCase(),
      // `http` adds the token.
      createCredentials: async () => ({ signRequest: async (request) => request }),
    },
    undefined,
    undefined,
    {
      proxySettings: proxySettings(settings),
      // The SDK's own client has no time limit and repeats a post after a 5xx. It does not repeat after our errors.
      httpClient: {
        async sendRequest(request) {
          const bodyAsText = await http.request(request.method, request.url, request.body);
          return { request, status: 200, headers: request.headers, bodyAsText };
        },
      },
    },
  );
}

export function createConnector(settings: TeamsSettings, http: TeamsHttp): Connector {
  const auth = authentication(settings, http);
  const adapter = new CloudAdapter(auth);
  const appId = settings.development ? "" : settings.appId;

  async function within(to: Reference, act: (context: TurnContext) => Promise<unknown>): Promise<unknown> {
    const reference = {
      channelId: CHANNEL_ID,
      serviceUrl: to.serviceUrl,
      bot: { id: to.botId },
      conversation: { id: to.conversationId, tenantId: to.tenantId },
    } as ConversationReference;
    let result: unknown;
    await adapter.continueConversationAsync(appId, reference, async (context) => {
      // The SDK makes this id up, and would send every message as a reply to it.
      context.activity.id = undefined;
      result = await act(context);
    });
    return result;
  }

  async function create(from: Reference, details: object): Promise<Reference> {
    const parameters = { bot: { id: from.botId }, tenantId: from.tenantId, ...details } as ConversationParameters;
    const created = { ...from };
    await adapter.createConversationAsync(
      appId,
      CHANNEL_ID,
      from.serviceUrl,
      BOT_FRAMEWORK,
      parameters,
      async (turn) => {
        created.conversationId = turn.activity.conversation.id;
      },
    );
    return created;
  }

  return {
    // Not `adapter.process`, which prints each refusal to the console and its cause to the caller.
    async receive(authorization, activity, handle): Promise<boolean> {
      const proof = await auth.authenticateRequest(activity as Activity, authorization).catch(() => undefined);
      if (proof) await adapter.processActivityDirect(proof, activity as Activity, async () => handle());
      return proof !== undefined;
    },
    send: (to, activity) => within(to, (context) => context.sendActivity(activity)),
    replace: (to, id, activity) => within(to, (context) => context.updateActivity({ ...activity, id })),
    openChat: (from, id) =>
      create(from, { isGroup: false, members: [{ id }], channelData: { tenant: { id: from.tenantId } } }),
    startThread: (team, id, activity) =>
      create(team, { isGroup: true, activity, channelData: { channel: { id }, tenant: { id: team.tenantId } } }),
    member: (of, userId) => within(of, (context) => TeamsInfo.getMember(context, userId)),
    members: (of, token) => within(of, (context) => TeamsInfo.getPagedMembers(context, PAGE_SIZE, token)),
  };
}

/** Each slash command, and the word that it puts in front of its text. */
export const SLASH_COMMANDS = { "/allot": "", "/forecast": "forecast", "/similar": "similar", "/allocate": "allocate" };

/** Each scope, and what fails without it. */
export const SCOPES = {
  "app_mentions:read": "hear mentions",
  "channels:read": "check a public channel before posting",
  "chat:write": "answer and post",
  commands: "take slash commands",
  "files:read": "read attached files",
  "files:write": "send charts and exports",
  "groups:read": "check a private channel before posting",
  "im:history": "hear direct messages",
  "im:write": "start a direct message",
  "users:read": "tell staff from guests and outsiders",
  "users:read.email": "match users to people by email",
};

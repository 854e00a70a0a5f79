import { z } from "zod";
import { DEMO_LABEL } from "../demo/lab.js";
import { AllotError } from "../errors.js";
import type { Environment } from "../platforms/environment.js";
import { serveMcp } from "../platforms/mcp/server.js";
import { renderText } from "../platforms/terminal/render.js";
import { note } from "../reply/blocks.js";
import { openLocal } from "./local.js";
import { readServerSettings } from "./settings.js";

export async function runMcp(env: Environment, version: string, as?: string): Promise<void> {
  const email = z.email().toLowerCase().optional().safeParse(as);
  if (!email.success)
    throw new AllotError("bad_settings", "--as needs the email of a manager or of someone on the team.");
  const data = env.ALLOT_DATA?.trim() || undefined;
  const firstManagers = readServerSettings(env).managers;
  const { tools, close } = await openLocal(data, { confirms: false, lasting: true, refits: true, env, firstManagers });
  const label = note(data === undefined && DEMO_LABEL);
  try {
    await serveMcp({
      tools: await tools(email.data),
      version,
      render: ({ blocks }) => renderText({ blocks: [...blocks, ...label] }),
    });
  } finally {
    await close();
  }
}

import { z } from "zod";
import { targetSchema } from "../../team/targets.js";

export const targetParts = { targets: z.array(targetSchema).default([]) };

import type { Reply } from "../reply/reply.js";

/** Without a byte-order mark Excel garbles accents; with one, simple scripts stumble. So it is added only where needed. */
export function csvFile(name: string, csv: string): Reply["file"] {
  return { name: `allot-${name}.csv`, content: /\P{ASCII}/u.test(csv) ? `\ufeff${csv}` : csv };
}

const NOTICES = [
  { afterMs: 2000, text: "Working on it…" },
  { afterMs: 8000, text: "Still working. A large team or a plan with many limits takes a little longer." },
];

/** Tells the asker that slow work is under way. */
export async function withProgress<Value>(
  tell: ((text: string) => void) | undefined,
  work: () => Promise<Value>,
): Promise<Value> {
  const timers = tell ? NOTICES.map(({ afterMs, text }) => setTimeout(() => tell(text), afterMs)) : [];
  try {
    return await work();
  } finally {
    for (const timer of timers) clearTimeout(timer);
  }
}

/** noble's promises never settle when the other side says nothing. */
export async function within<Value>(
  work: Promise<Value>,
  { timeoutMs, signal }: { timeoutMs: number; signal?: AbortSignal },
  lateMessage: string,
): Promise<Value> {
  let giveUp!: () => void;
  const late = new Promise<never>((_resolve, reject) => (giveUp = () => reject(new Error(lateMessage))));
  const timer = setTimeout(giveUp, signal?.aborted ? 0 : timeoutMs);
  signal?.addEventListener('abort', giveUp);
  try {
    return await Promise.race([work, late]);
  } finally {
    clearTimeout(timer);
    signal?.removeEventListener('abort', giveUp);
  }
}

export interface FeedListener {
  /** Calls `done` when there is room for the next. */
  frame(topic: string, payload: Buffer, done: () => void): void;
  say(line: string): void;
}

/** Where a capture's frames come from. */
export interface Feed {
  /** Resolves with what is being recorded, in words. Throws `InputError` if nothing can be. */
  start(listener: FeedListener): Promise<string>;
  close(): Promise<void> | void;
}

import { apiUrl } from './client.js';

/** The gateway speaks every five seconds, so this much silence means a dead connection. */
const SILENCE_MS = 20_000;
const FIRST_RETRY_MS = 500;
const LONGEST_RETRY_MS = 10_000;

export interface LiveListener<Message> {
  onMessage(message: Message): void;
  onLost(): void;
}

/** Keeps a live socket open until the returned function is called. */
export function openLiveSocket<Message>(path: string, listener: LiveListener<Message>): () => void {
  let socket: WebSocket;
  let timer: number | undefined;
  let retryMs = FIRST_RETRY_MS;

  function schedule(task: () => void, delayMs: number): void {
    clearTimeout(timer);
    timer = window.setTimeout(task, delayMs);
  }

  function close(): void {
    clearTimeout(timer);
    socket.onmessage = socket.onclose = null;
    socket.close();
  }

  function reconnect(): void {
    close();
    schedule(connect, retryMs);
    retryMs = Math.min(retryMs * 2, LONGEST_RETRY_MS);
    listener.onLost();
  }

  function connect(): void {
    socket = new WebSocket(apiUrl(path).replace(/^http/, 'ws'));
    socket.onclose = reconnect;
    socket.onmessage = (event: MessageEvent<string>) => {
      retryMs = FIRST_RETRY_MS;
      schedule(reconnect, SILENCE_MS);
      listener.onMessage(JSON.parse(event.data) as Message);
    };
    schedule(reconnect, SILENCE_MS);
  }

  connect();
  return close;
}

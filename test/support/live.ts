import { once } from 'node:events';
import WebSocket from 'ws';

/** Opens a live socket and collects what it sends. Rejects with the HTTP status if it is refused. */
export async function openLive(
  gateway,
  headers: any = { authorization: `Bearer ${gateway.token}` },
  path = 'live',
) {
  const socket = new WebSocket(`${gateway.url.replace('http', 'ws')}/api/v1/${path}`, { headers });
  const messages = [];
  socket.on('message', (data) => messages.push(JSON.parse(String(data))));
  await once(socket, 'message');
  return { socket, messages, all: (list) => messages.flatMap((message) => message[list] ?? []) };
}

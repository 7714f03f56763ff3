// The part of Node-RED's embedding API that the host uses.
declare module 'node-red' {
  import type { EventEmitter } from 'node:events';
  import type { IncomingMessage, RequestListener, Server, ServerResponse } from 'node:http';

  const RED: {
    init(server: Server, settings: object): void;
    start(): Promise<void>;
    stop(): Promise<void>;
    events: EventEmitter;
    httpAdmin: RequestListener;
    httpNode: RequestListener & {
      use(
        path: string,
        ...handlers: ((request: IncomingMessage, response: ServerResponse, next: () => void) => void)[]
      ): void;
    };
  };
  export default RED;
}

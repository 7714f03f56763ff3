// The part of Node-RED's embedding API that the host uses.
declare module 'node-red' {
  import type { EventEmitter } from 'node:events';
  import type { RequestListener, Server } from 'node:http';

  const RED: {
    init(server: Server, settings: object): void;
    start(): Promise<void>;
    stop(): Promise<void>;
    events: EventEmitter;
    log: { info(message: string): void; warn(message: string): void };
    httpAdmin: RequestListener;
    httpNode: RequestListener & { use(path: string, app: RequestListener): void };
  };
  export default RED;
}

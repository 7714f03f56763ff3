// The part of Node-RED's embedding API that the host uses.
declare module 'node-red' {
  import type { EventEmitter } from 'node:events';
  import type { Server } from 'node:http';
  import type { RequestHandler } from 'express';

  const RED: {
    init(server: Server, settings: object): void;
    start(): Promise<void>;
    stop(): Promise<void>;
    events: EventEmitter;
    log: { info(message: string): void; warn(message: string): void };
    httpAdmin: RequestHandler;
    httpNode: RequestHandler;
  };
  export default RED;
}

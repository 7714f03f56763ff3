import type { EventEmitter } from 'node:events';
import type { IncomingMessage, ServerResponse } from 'node:http';
import { pathOf } from '../http/site-server.js';
import { keptSettled } from '../support/kept.js';

/** Whether the flows are running, and if not, why. */
export class Readiness {
  /** Undefined when ready. */
  obstacle: string | undefined = 'The flows are starting';
  /** Resolves when the first start of the flows has succeeded or failed. */
  readonly firstOutcome: Promise<void>;

  constructor(events: EventEmitter) {
    let deploys = 0;
    this.firstOutcome = new Promise((resolve) => {
      events.on('flows:started', () => {
        const deploy = deploys;
        void keptSettled().then(() => {
          if (deploy === deploys) this.obstacle = undefined;
          resolve();
        });
      });
      events.on('flows:stopping', () => {
        deploys++;
        this.obstacle = 'The flows are stopped';
      });
      events.on(
        'runtime-event',
        ({ id, payload }: { id: string; payload?: { error?: string; state?: string } }) => {
          if (id !== 'runtime-state' || !payload?.error) return;
          // Node-RED goes on without the credentials, and has said so in the log.
          if (payload.error === 'credentials_load_failed') return;
          this.obstacle = `The flows did not start (${payload.error}); open the editor to see why`;
          resolve();
        },
      );
    });
  }

  /** Answers `/healthz` and `/readyz`, which are open from the moment that the port is. False for any other path. */
  answerProbe(request: IncomingMessage, response: ServerResponse): boolean {
    const path = pathOf(request);
    if (path !== '/healthz' && path !== '/readyz') return false;
    const obstacle = path === '/readyz' ? this.obstacle : undefined;
    response.writeHead(obstacle ? 503 : 200, { 'Content-Type': 'application/json' });
    response.end(JSON.stringify({ status: obstacle ? 'not ready' : 'ok', detail: obstacle }));
    return true;
  }
}

import { once } from 'node:events';
import type { Site } from '../../runtime/features/site.js';
import type { Broker } from '../../runtime/links/mqtt/broker.js';
import { SECOND } from '../../runtime/model/time.js';
import type { Resource } from '../../runtime/support/kept.js';
import type { Log } from '../../runtime/support/log.js';

const FIRST_ATTEMPT_MS = 3 * SECOND;
const REFUSAL_LOG_PAUSE_MS = 60 * SECOND;

/** Logs each new cause once, since a broker that is down fails every few seconds for days. */
function logTrouble(broker: Broker, log: Log): void {
  let lastFault: string | undefined;
  broker.on('status', ({ state, detail }) => {
    if (state === 'connecting' || detail === lastFault) return;
    log.warn(`Broker ${broker.address}: ${detail ?? state}`);
    lastFault = detail;
  });
  const loggedAt = new Map<string, number>();
  broker.on('refused', (code, message) => {
    if (performance.now() - (loggedAt.get(code) ?? -Infinity) < REFUSAL_LOG_PAUSE_MS) return;
    loggedAt.set(code, performance.now());
    log.warn(`Broker ${broker.address}: ${message}`);
  });
}

export function asResource(
  broker: Broker,
  log: Log,
  findSite: () => Promise<Site | undefined>,
): Resource & { broker: Broker } {
  logTrouble(broker.setMaxListeners(0), log);
  let governor: Site | undefined;
  let release: (() => void) | undefined;
  let stopped = false;
  function submitTo(site: Site | undefined): void {
    if (site === governor) return;
    release?.();
    [governor, release] = [site, site?.brokerAccounts.govern(broker)];
  }
  return {
    broker,
    // The gateway is called ready only after the first attempt, so that whoever waits for that can publish at once.
    async start() {
      // First, so that no client comes before the accounts and the firewall.
      const site = await findSite();
      if (stopped) return;
      submitTo(site);
      broker.start();
      const signal = AbortSignal.timeout(FIRST_ATTEMPT_MS);
      while (broker.status.state === 'connecting') await once(broker, 'status', { signal });
    },
    async stop() {
      stopped = true;
      await broker.stop();
      submitTo(undefined);
    },
  };
}

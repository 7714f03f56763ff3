import { hash } from 'node:crypto';
import { type IncomingMessage, ServerResponse } from 'node:http';
import type { Duplex } from 'node:stream';
import { isLocal } from '../features/firewall/policy.js';
import type { Site } from '../features/site.js';
import type { Verdict } from '../model/api/firewall.js';
import { InputError } from '../model/errors.js';
import { MINUTE } from '../model/time.js';
import { networkOf } from '../support/addresses.js';
import { BoundedMap } from '../support/bounded-map.js';
import { clientOf } from '../support/client.js';
import { explicitTokenOf, machineTokenOf, tokenOf } from './authentication.js';
import { problemOf, sendProblem } from './problem.js';
import { type Charge, charge } from './rate-limits.js';

const MAX_KNOWN_TOKENS = 2000;
const PAGE_FILES = /^\/(assets|editor)\//;

const gates = new WeakMap<Site, Gate>();

/** The firewall and the rate limits, before anything else sees a request. Passing twice counts once. */
export class Gate {
  private readonly passed = new WeakSet<IncomingMessage>();
  /** Until when each token, by its hash, is taken as valid. That only picks its rate limit, and grants nothing. */
  private readonly knownTokens = new BoundedMap<number>(MAX_KNOWN_TOKENS);

  private constructor(private readonly site: Site) {}

  static of(site: Site): Gate {
    if (!gates.has(site)) gates.set(site, new Gate(site));
    return gates.get(site)!;
  }

  /** Calls `next`, or answers 403 or 429. */
  request(request: IncomingMessage, response: ServerResponse, next: () => void): void {
    if (this.passed.has(request)) return next();
    this.admit(request, response, 'http').then(next, (error: unknown) => {
      response.setHeader('Cache-Control', 'no-store');
      sendProblem(response, problemOf(error, this.site.options.log));
    });
  }

  /** Calls `next`, or answers 403 or 429. A later rule or ban that refuses the visitor ends the socket. */
  upgrade(request: IncomingMessage, socket: Duplex, next: () => void): void {
    if (this.passed.has(request)) return next();
    const { firewall, options } = this.site;
    socket.on('error', () => socket.destroy());
    firewall.watch(socket, () => firewall.proxies.clientOf(request));
    const response = new ServerResponse(request);
    this.admit(request, response, 'socket').then(next, (error: unknown) => {
      response.shouldKeepAlive = false;
      response.assignSocket(request.socket);
      response.on('finish', () => request.socket.destroySoon());
      sendProblem(response, problemOf(error, options.log));
    });
  }

  private async admit(
    request: IncomingMessage,
    response: ServerResponse,
    door: Charge['door'],
  ): Promise<void> {
    const verdict = this.site.firewall.admitRequest(request, door);
    // It does not say which rule, nor for how long.
    if (!verdict.admitted)
      throw new InputError('forbidden', `This gateway takes no requests from ${verdict.address}`);
    await charge(this.site, { ...(await this.allowanceOf(request, verdict)), door }, request, response);
    this.passed.add(request);
  }

  private async allowanceOf(request: IncomingMessage, verdict: Verdict): Promise<Omit<Charge, 'door'>> {
    const { url = '', method } = request;
    const network = networkOf(verdict.address);
    if (isLocal(clientOf(request))) return { tier: 'credentials', key: network };
    if (method === 'GET' && PAGE_FILES.test(url)) return { tier: 'pageFiles', key: network };

    const token = machineTokenOf(request) ?? tokenOf(request) ?? explicitTokenOf(request);
    const key = token && hash('sha256', token, 'base64');
    if (key && (await this.isValid(token, key))) return { tier: 'credentials', key };
    // A revoked scanner that keeps trying must not use up what the people beside it need to sign in.
    return { tier: 'strangers', key: token ? `${network} with a bad token` : network };
  }

  private async isValid(token: string, key: string): Promise<boolean> {
    if ((this.knownTokens.get(key) ?? 0) > performance.now()) return true;
    const { accounts, tokens } = this.site;
    if (!tokens.knows(token) && !(await accounts.userOfToken(token))) return false;
    this.knownTokens.set(key, performance.now() + MINUTE);
    return true;
  }
}

import { EventEmitter, once } from 'node:events';
import { Type } from '@sinclair/typebox';
import { Claim, type StationGreeting } from '../model/cloud.js';
import { InputError, messageOf } from '../model/errors.js';
import { checker, Tagged } from '../model/schema.js';
import type { Log } from '../support/log.js';
import { type Claims, hashCode, newToken } from './claims.js';
import { Guesses } from './guesses.js';
import type { RelayLimits } from './limits.js';
import { Notifications } from './notifications.js';
import type { StationSocket } from './station-socket.js';
import type { Strangers } from './strangers.js';

export interface StationSummary {
  stationId: string;
  chipId: string;
  name: string | null;
  claimedAt: number;
  online: boolean;
}

const checkGreeting = checker(
  Tagged('type', [
    Type.Object({ type: Type.Literal('claim_handshake'), ...Claim.properties }),
    Type.Object({ type: Type.Literal('station_auth'), stationToken: Type.String() }),
  ]),
);

/** A newer socket takes the place of an older one, which is most likely half open. */
function seat(seats: Map<string, StationSocket>, key: string, socket: StationSocket): void {
  seats.get(key)?.stop();
  seats.set(key, socket);
  socket.on('close', () => seats.get(key) === socket && seats.delete(key));
}

/** Which station is on which socket, from its claim to its revocation. */
export class Stations {
  /** By the hash of their code. */
  private readonly waiting = new Map<string, StationSocket>();
  private readonly online = new Map<string, StationSocket>();
  private readonly notifications = new Map<string, Notifications>();
  /** Emits a station's id when it has authenticated. */
  private readonly arrivals = new EventEmitter();
  private readonly guesses: Guesses;

  constructor(
    private readonly claims: Claims,
    private readonly strangers: Strangers,
    private readonly limits: RelayLimits,
    private readonly log: Log,
  ) {
    this.guesses = new Guesses(limits);
  }

  accept(socket: StationSocket): void {
    socket.on('greeting', (message) => {
      this.greet(socket, message).catch((error: unknown) => {
        if (!(error instanceof InputError)) this.log.warn(`Cannot take a station: ${messageOf(error)}`);
        // Without `auth_error`, which would make it drop a token that may be good.
        socket.stop();
      });
    });
    socket.start();
  }

  list(): StationSummary[] {
    return this.claims.all().map(({ stationId }) => this.describe(stationId));
  }

  describe(stationId: string): StationSummary {
    const { chipId, name = null, claimedAt } = this.claims.get(stationId);
    return { stationId, chipId, name, claimedAt, online: this.online.has(stationId) };
  }

  socketOf(stationId: string): StationSocket {
    this.claims.get(stationId);
    const socket = this.online.get(stationId);
    if (socket?.isOpen) return socket;
    throw new InputError('unavailable', 'The station is offline');
  }

  notificationsOf(stationId: string): Notifications {
    this.claims.get(stationId);
    if (!this.notifications.has(stationId)) this.notifications.set(stationId, new Notifications(this.limits));
    return this.notifications.get(stationId)!;
  }

  /** Returns the station's id once it is back with its token, so that the first call finds it; or else after a while. */
  async claim(claim: Claim): Promise<string> {
    const code = hashCode(claim);
    this.guesses.admit('owner');
    if (!this.waiting.has(code) && !this.claims.withCode(code)) {
      this.guesses.countWrong('owner');
      throw new InputError('not_found', 'No station with this code is connected');
    }
    const stationToken = newToken();
    const stationId = await this.claims.add(claim, stationToken);
    this.waiting.get(code)?.send({ type: 'claim_success', stationToken });
    this.log.info(`Station ${stationId} is claimed`);
    const signal = AbortSignal.timeout(this.limits.returnMs);
    await once(this.arrivals, stationId, { signal }).catch(() => undefined);
    return stationId;
  }

  async rename(stationId: string, name: string): Promise<void> {
    await this.claims.update(stationId, { name });
    this.online.get(stationId)?.send({ type: 'station_renamed', name });
  }

  /** Keeps a name that the station has been told already. */
  remember(stationId: string, name: string): Promise<void> {
    return this.claims.update(stationId, { name });
  }

  /** One that is offline learns it from the refusal of its token. */
  async revoke(stationId: string, lastWord: 'pending_reset' | 'station_reset'): Promise<void> {
    await this.claims.remove(stationId);
    this.online.get(stationId)?.dismiss({ type: lastWord });
    this.notifications.get(stationId)?.emit('end');
    this.notifications.delete(stationId);
    this.log.info(`Station ${stationId} is revoked`);
  }

  private async greet(socket: StationSocket, message: unknown): Promise<void> {
    const greeting: StationGreeting = checkGreeting(message, 'greeting');
    if (greeting.type === 'station_auth') return this.authenticate(socket, greeting.stationToken);
    const code = hashCode(greeting);
    seat(this.waiting, code, socket);
    const station = this.claims.withCode(code);
    if (!station || station.confirmed) return;
    const stationToken = await this.claims.reissue(station.stationId);
    if (stationToken) socket.send({ type: 'claim_success', stationToken });
  }

  private async authenticate(socket: StationSocket, token: string): Promise<void> {
    const found = this.claims.withToken(token);
    if (found && !found.confirmed) await this.claims.update(found.stationId, { confirmed: true });
    // Looked up again, since the token may have ended during the write.
    const station = this.claims.withToken(token);
    if (!station) return socket.dismiss({ type: 'auth_error', message: 'The token is unknown or revoked' });
    if (!socket.isOpen) return;

    const { stationId, name } = station;
    const notifications = this.notificationsOf(stationId);
    this.strangers.trust(socket.tcp);
    seat(this.online, stationId, socket);
    socket.on('notification', (notification) => notifications.add(notification)).trust();
    socket.send({ type: 'auth_ok' });
    // It may have been renamed while it was offline.
    if (name) socket.send({ type: 'station_renamed', name });
    this.arrivals.emit(stationId);
  }
}

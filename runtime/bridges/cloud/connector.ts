import { loadTrust } from '../../links/tls-files.js';
import type { CloudStatus } from '../../model/api/cloud.js';
import { CLOUD_PING_MS, type StationGreeting } from '../../model/cloud.js';
import { messageOf } from '../../model/errors.js';
import { MINUTE, SECOND } from '../../model/time.js';
import { backoffMs, type BackoffPolicy } from '../../support/backoff.js';
import { Task } from '../../support/task.js';
import type { Pairing } from '../../features/cloud/pairing.js';
import { type Ending, Session, type SessionOptions } from './session.js';

export interface CloudTiming extends BackoffPolicy {
  pingMs: number;
  /** How long `device.command` waits for the command to go out. */
  commandMs: number;
}

export const CLOUD_TIMING: CloudTiming = {
  pingMs: CLOUD_PING_MS,
  firstMs: 2 * SECOND,
  maxMs: MINUTE,
  commandMs: 5 * SECOND,
};

export interface ConnectorOptions extends Pick<SessionOptions, 'url' | 'run' | 'onIdentity' | 'warn'> {
  pairing: Pairing;
  timing: CloudTiming;
  caFile?: string;
  onAuthenticated(session: Session): void;
  /** The next connection waits for this. */
  onEnded(ending: Ending): Promise<void>;
  onChange(): void;
}

export type Connection = Pick<CloudStatus, 'state' | 'detail' | 'connectedAt' | 'retryAt'>;

const MAX_CAUSE_LENGTH = 300;

/** Keeps one session going, with growing pauses between those that fail. */
export class Connector {
  connection: Connection = { state: 'connecting' };
  session?: Session;
  private failures = 0;
  /** Why the station has no owner any more. */
  private revocation?: string;
  private readonly task = new Task(
    () => this.connect(),
    (error) => this.pauseAfter(this.printable(messageOf(error))),
  );

  constructor(private readonly options: ConnectorOptions) {}

  start(): void {
    this.task.start();
  }

  /** For when the station's side has changed. */
  reconnect(cause: string): void {
    this.failures = 0;
    this.session?.end({ kind: 'lost', cause });
    this.task.retryNow();
  }

  async stop(): Promise<void> {
    const stopping = this.task.stop();
    this.session?.end({ kind: 'lost', cause: 'The link was stopped' });
    await stopping;
  }

  /** One short line without secrets, from text that may be the cloud's. */
  printable(text: string): string {
    return this.options.pairing
      .scrub(text)
      .slice(0, MAX_CAUSE_LENGTH)
      .replace(/[\s\p{Cc}]+/gu, ' ');
  }

  private async connect(): Promise<number> {
    const { options } = this;
    const { pairing, caFile, timing } = options;
    const secureContext = caFile ? await loadTrust({ caFile }) : undefined;
    if (this.task.stopping) return 0;
    const { grant } = pairing;
    const greeting: StationGreeting = grant
      ? { type: 'station_auth', stationToken: grant.token }
      : { type: 'claim_handshake', ...pairing.claim };
    const { detail } = this.connection;
    this.show({ state: 'connecting', detail });
    const session: Session = (this.session = new Session({
      ...options,
      ...{ secureContext, greeting, pingMs: timing.pingMs },
      onOpen: () => grant ?? this.show({ state: 'unclaimed', detail: this.revocation }),
      onAuthenticated: () => {
        this.failures = 0;
        this.revocation = undefined;
        this.show({ state: 'connected', connectedAt: Date.now() });
        options.onAuthenticated(session);
      },
    }));
    const ending = await session.ended;
    this.session = undefined;
    // While the token that it may quote is still known.
    const cause = ending.kind === 'claimed' ? undefined : this.printable(ending.cause);
    if (ending.kind !== 'lost') this.revocation = cause;
    this.show({ state: cause ? 'disconnected' : 'connecting', detail: cause });
    await options.onEnded(ending);
    if (cause && cause !== detail && !this.task.stopping) options.warn(cause);
    return cause ? this.pauseAfter(cause) : 0;
  }

  private pauseAfter(cause: string): number {
    const pauseMs = backoffMs(++this.failures, this.options.timing);
    this.show({ state: 'disconnected', detail: cause, retryAt: Date.now() + pauseMs });
    return pauseMs;
  }

  private show(connection: Connection): void {
    this.connection = connection;
    this.options.onChange();
  }
}

import { withCause } from '../../links/ble/causes.js';
import type { Attempt, Candidate, ProvisioningMessage } from '../../model/api/provisioning.js';
import { SECOND } from '../../model/time.js';
import type { Provisioning } from './provisioning.js';

/** The setup changes without an event, and a client takes silence for a dead connection. */
const STATUS_MS = 2 * SECOND;

type Status = Omit<Extract<ProvisioningMessage, { type: 'status' }>, 'type'>;

/** What those who watch for new devices are told. The gateway scans while any feed runs. */
export class ProvisioningFeed {
  private stopWatching?: () => void;
  private timer?: NodeJS.Timeout;

  constructor(
    private readonly provisioning: Provisioning,
    private readonly send: (message: ProvisioningMessage) => void,
  ) {}

  start(): void {
    const { candidates, attempts, bluetooth } = this.provisioning;
    candidates.on('candidate', this.onCandidate).on('gone', this.onGone);
    attempts.on('change', this.onAttempt);
    bluetooth.on('status', this.sendStatus);
    this.stopWatching = candidates.watch();
    this.timer = setInterval(this.sendStatus, STATUS_MS);
  }

  stop(): void {
    const { candidates, attempts, bluetooth } = this.provisioning;
    candidates.off('candidate', this.onCandidate).off('gone', this.onGone);
    attempts.off('change', this.onAttempt);
    bluetooth.off('status', this.sendStatus);
    this.stopWatching?.();
    clearInterval(this.timer);
  }

  snapshot(): ProvisioningMessage {
    const { candidates, attempts } = this.provisioning;
    return { type: 'snapshot', ...this.status(), candidates: candidates.all(), attempts: attempts.all() };
  }

  private status(): Status {
    return {
      now: Date.now(),
      bluetooth: withCause(this.provisioning.bluetooth.status),
      setup: this.provisioning.setup(),
    };
  }

  private readonly sendStatus = (): void => this.send({ type: 'status', ...this.status() });
  private readonly onCandidate = (candidate: Candidate): void => this.send({ type: 'candidate', candidate });
  private readonly onGone = (externalId: string): void => this.send({ type: 'gone', externalId });
  private readonly onAttempt = (attempt: Attempt): void => this.send({ type: 'attempt', attempt });
}

import { EventEmitter } from 'node:events';
import type { WaitingDevice } from '../../model/api/station.js';
import type { Frame } from '../../model/frame.js';
import type { StationMessage } from '../../protocols/station/parse.js';

export const MAX_WAITING = 100;

/** A stranger's message, kept so that adoption can take it up where it was turned away. */
export interface Knock {
  message: StationMessage;
  frame: Frame;
  /** The node that heard it, and so can answer it. */
  node: string;
}

/** Devices that nobody has adopted. When it is full, the longest silent gives way. */
export class WaitingList extends EventEmitter<{ change: [] }> {
  revision = Date.now();
  private readonly entries = new Map<string, { device: WaitingDevice; knock: Knock }>();

  constructor() {
    super();
    this.setMaxListeners(0);
  }

  all(): WaitingDevice[] {
    return [...this.entries.values()].map(({ device }) => device).sort((a, b) => a.firstSeen - b.firstSeen);
  }

  get(externalId: string): Knock | undefined {
    return this.entries.get(externalId)?.knock;
  }

  note(knock: Knock): void {
    const { message, frame } = knock;
    const externalId = message.deviceId;
    const before = this.entries.get(externalId);
    const device: WaitingDevice = {
      externalId,
      firstSeen: frame.time,
      ...before?.device,
      lastSeen: frame.time,
    };
    if (message.suffix === 'handshake') {
      device.type = message.body.type ?? undefined;
      device.firmwareVersion = message.body.firmwareVersion ?? undefined;
    } else if (before?.knock.message.suffix === 'handshake') {
      knock = before.knock;
    }
    this.entries.delete(externalId);
    if (this.entries.size >= MAX_WAITING) this.entries.delete(this.entries.keys().next().value!);
    this.entries.set(externalId, { device, knock });
    this.announce();
  }

  remove(externalId: string): boolean {
    const wasThere = this.entries.delete(externalId);
    if (wasThere) this.announce();
    return wasThere;
  }

  private announce(): void {
    this.revision++;
    this.emit('change');
  }
}

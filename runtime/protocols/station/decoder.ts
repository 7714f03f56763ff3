import type { Command } from '../../model/command.js';
import type { Commander, Exchange } from '../../model/commander.js';
import type { Entity } from '../../model/entity.js';
import { InputError } from '../../model/errors.js';
import { FactIds } from '../../model/fact-ids.js';
import type { Decoder, Frame, Interpretation, OutgoingFrame } from '../../model/frame.js';
import { MAX_NAME_LENGTH, type Observation } from '../../model/observation.js';
import { stationCommands } from './commands.js';
import { DeviceMemory } from './device-memory.js';
import { beginExchange } from './exchange.js';
import { type Fact, factsOf, factsOfPast, offlineFact } from './facts.js';
import { parseMessage, type StationMessage } from './parse.js';
import { type Address, deviceOfEntity, entityOfDevice, frameFor } from './topic.js';

export interface Verdict {
  known: boolean;
  /** The message is a handshake whose sender is still waiting. */
  answer: boolean;
}

export interface StationOptions {
  entityOf?: (id: string) => Entity | undefined;
  /** Without it, every device is known. */
  admit?: (message: StationMessage, frame: Frame) => Verdict;
}

const MAX_REMEMBERED = 10_000;

const admitAll = ({ suffix }: StationMessage, { replay }: Frame): Verdict => ({
  known: true,
  answer: suffix === 'handshake' && !replay,
});

const skip = (code: string, message: string): Interpretation => ({
  observations: [],
  skipped: { code, message },
});

export const ackFor = (address: Address, known: boolean): OutgoingFrame =>
  frameFor(address, 'handshake/ack', { status: known ? 'ok' : 'unknown_device' });

/** Smart-home devices that publish JSON below `station/<station>/device/<device>`. */
export class StationDecoder implements Decoder<StationMessage>, Commander<StationMessage> {
  readonly protocol = 'station';
  readonly commands = stationCommands((entity) => void this.addressOf(entity));
  private readonly ids = new FactIds();
  /** By entity. */
  private readonly devices = new Map<string, DeviceMemory>();
  private unjournalled = 0;

  constructor(private readonly options: StationOptions = {}) {}

  parse(frame: Frame): StationMessage {
    return parseMessage(frame);
  }

  interpret(message: StationMessage, frame: Frame): Interpretation {
    if (message.suffix === 'command' || message.suffix === 'handshake/ack') return { observations: [] };
    if (frame.retained) return skip('retained', 'The broker had kept this message, so its age is unknown');
    const { known, answer } = (this.options.admit ?? admitAll)(message, frame);
    return {
      ...(known
        ? { observations: this.observationsOf(message, frame) }
        : skip('unknown_device', `The device ${message.deviceId} has not been adopted`)),
      ...(answer && { replies: [ackFor(message, known)] }),
    };
  }

  /** For a device that is known. */
  observationsOf(message: StationMessage, { time, link, seq, replay }: Frame): Observation[] {
    const entity = entityOfDevice(message.deviceId);
    // A replay starts again from what is stored, since what was made of these frames may not have got there.
    if (replay && seq !== undefined && seq <= (this.devices.get(entity)?.seq ?? 0)) this.forget(entity);
    const device = this.memoryOf(entity);
    const isPast = replay && device.seq === 0 && time <= device.heardAt;
    if (!isPast) device.seq = seq ?? 0;
    const facts = isPast ? factsOfPast(message, device) : factsOf(message, device, time);
    // Messages have no counter, and two presses of a button are alike, so only the journal can tell a copy.
    return this.stamp(facts, entity, String(seq ?? `n${this.unjournalled++}`), { time, link });
  }

  /** The event for a stored device that has been silent for too long, once for each silence. */
  noteSilence({ id, offlineAt }: Entity, now: number): Observation[] {
    if (offlineAt === null || now <= offlineAt) return [];
    const device = this.memoryOf(id);
    if (!device.online || device.heardAt > offlineAt) return [];
    device.online = false;
    // Just past the deadline: only what a device says itself brings that forward.
    return this.stamp([offlineFact('silence')], id, 'silence', { time: offlineAt + 1 });
  }

  forget(entity: string): void {
    this.devices.delete(entity);
  }

  begin(command: Command): Exchange<StationMessage> {
    return beginExchange(command, this.addressOf(command.entity), this.memoryOf(command.entity));
  }

  private addressOf(entity: string): Address {
    const { stationId } = this.devices.get(entity) ?? new DeviceMemory(this.options.entityOf?.(entity));
    if (stationId !== undefined) return { stationId, deviceId: deviceOfEntity(entity)! };
    throw new InputError('not_found', `${entity} has not been adopted and heard, so its topic is not known`);
  }

  private memoryOf(entity: string): DeviceMemory {
    let device = this.devices.get(entity);
    if (device) return device;
    if (this.devices.size >= MAX_REMEMBERED) this.forget(this.devices.keys().next().value!);
    this.devices.set(entity, (device = new DeviceMemory(this.options.entityOf?.(entity))));
    return device;
  }

  private stamp(
    facts: Fact[],
    entity: string,
    occasion: string,
    { time, link }: Pick<Frame, 'time' | 'link'>,
  ): Observation[] {
    return facts.map((fact) => ({
      id: this.ids.idOf(
        `${entity}/${time}/${occasion}/${JSON.stringify({ ...fact, units: undefined })}`,
        time,
      ),
      entity,
      time,
      source: { protocol: this.protocol, ...(link && { link: link.slice(0, MAX_NAME_LENGTH) }) },
      ...fact,
    }));
  }
}

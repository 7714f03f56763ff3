import { sql } from 'kysely';
import { isoTime } from '../../../features/data/export-text.js';
import type { Site } from '../../../features/site.js';
import { type Command, isEveryone } from '../../../model/command.js';
import { messageOf } from '../../../model/errors.js';
import type { Event } from '../../../model/observation.js';
import { SECOND } from '../../../model/time.js';
import { midOf } from '../../../protocols/cbor/exchange.js';
import { nodeOfEntity } from '../../../protocols/cbor/names.js';
import { fromRow, type ObservationRow } from '../../../store/observation-rows.js';
import type { Feed } from '../../live-socket.js';
import { INVENTORY_METRIC, isNode } from './values.js';

const HEARTBEAT_MS = 5 * SECOND;

type Target = Pick<Command, 'id' | 'entity'>;

/** One event for each frame that is stored, each ACK and each timeout. */
export class EventFeed implements Feed {
  private heartbeat?: NodeJS.Timeout;

  constructor(
    private readonly site: Site,
    private readonly broadcast: (event: object) => void,
  ) {}

  start(): void {
    this.site.store.observations.on('append', this.onAppend);
    this.site.commands.on('change', this.onCommand);
    this.heartbeat = setInterval(() => this.broadcast({ type: 'heartbeat' }), HEARTBEAT_MS);
  }

  stop(): void {
    this.site.store.observations.off('append', this.onAppend);
    this.site.commands.off('change', this.onCommand);
    clearInterval(this.heartbeat);
    this.heartbeat = undefined;
  }

  private send(event: object): void {
    this.heartbeat?.refresh();
    this.broadcast(event);
  }

  private readonly onAppend = (rows: ObservationRow[]): void => {
    // A frame with a batch of samples is several readings, the newest last.
    const frames = new Map<string, object>();
    const acks: Event[] = [];
    for (const row of rows) {
      const { entity, frame, time } = row;
      if (!isNode(entity)) continue;
      const observation = fromRow(row);
      const note = (type: string): void =>
        void frames.set(`${type} ${entity} ${frame ?? time}`, {
          type,
          node_id: nodeOfEntity(entity),
          ts: isoTime(time),
        });
      if (observation.kind === 'identity' && !observation.secondHand) note('inventory');
      if (
        observation.kind === 'reading' &&
        Object.keys(observation.values).some((name) => name !== INVENTORY_METRIC)
      )
        note('telemetry');
      if (observation.kind === 'event' && observation.name === 'command.ack') acks.push(observation);
    }
    frames.forEach((event) => this.send(event));
    this.announceAcks(acks).catch((error: unknown) =>
      this.site.options.log.warn(`Cannot announce an ACK: ${messageOf(error)}`),
    );
  };

  private async announceAcks(acks: Event[]): Promise<void> {
    if (acks.length === 0) return;
    const commands = await this.commandsWith(acks.map(({ data }) => data?.ack_mid));
    for (const { entity, data: { ack_mid = '', rc = 0 } = {} } of acks) {
      // An ACK counts only from a node that the command went to.
      const command = commands.get(ack_mid);
      const command_id =
        command && (command.entity === entity || isEveryone(command.entity)) ? command.id : null;
      const status = rc === 0 ? 'ok' : 'fail';
      this.send({
        type: 'command',
        node_id: nodeOfEntity(entity!),
        command_id,
        ack_mid_hex: ack_mid,
        status,
        rc,
      });
    }
  }

  /** By message id, which is how a command's id begins. The writer is asked, so that ingest cannot outrun this. */
  private async commandsWith(mids: unknown[]): Promise<Map<unknown, Target>> {
    const { rows } = await sql<Target>`
      select commands.id, entity from json_each(${JSON.stringify(mids.filter(Boolean))}) as mids
      join commands on commands.id = (select min(id) from commands where id >= mids.value)`.execute(
      this.site.store.writer,
    );
    return new Map(rows.map((command) => [midOf(command.id), command]));
  }

  private readonly onCommand = ({ id, entity, status }: Command): void => {
    if (status === 'timeout' && isNode(entity))
      this.send({ type: 'command', node_id: nodeOfEntity(entity), command_id: id, status });
  };
}

import type { Exchange, Progress } from '../../../model/commander.js';
import type { OutgoingFrame } from '../../../model/frame.js';
import type { Observation } from '../../../model/observation.js';
import { BROADCAST, entityOfNode } from '../address.js';
import { PORT } from '../messages/enums.js';
import type { Routing } from '../messages/payloads.js';
import type { EnvelopePacket, MeshtasticFrame, RadioReport } from '../packet.js';
import { toName } from '../strings.js';
import type { Carrier, Outgoing } from './outgoing.js';
import type { OwnPackets } from './own-packets.js';
import { type Failure, QUEUE_FAILURES, routingFailure, summaryOf } from './verdicts.js';

/**
 * Silence does not prove that a packet was lost. So content goes again under the same id, which every node that
 * has had it drops, unless it is known not to have been read. A request does no harm twice, and is always new.
 */
export class MeshExchange implements Exchange<MeshtasticFrame> {
  readonly unanswered: boolean;
  /** The latest is first. */
  private readonly ids: number[] = [];
  private repeat: OutgoingFrame[] | undefined;

  constructor(
    private readonly outgoing: Outgoing,
    private readonly carrier: Carrier,
    private readonly own: OwnPackets,
  ) {
    this.unanswered = carrier.unanswered;
  }

  frames(): OutgoingFrame[] {
    if (this.repeat) return this.repeat;
    const id = this.own.newId(this.carrier.from);
    const frames = this.carrier.frames(id);
    this.ids.unshift(id);
    if (!this.isRequest) this.repeat = frames;
    return frames;
  }

  hear(decoded: MeshtasticFrame, observations: Observation[]): Progress | undefined {
    if ('radio' in decoded) return this.hearRadio(decoded);
    const isAnswer =
      'request_id' in decoded && decoded.to === this.carrier.from && this.ids.includes(decoded.request_id!);
    if (!isAnswer) return undefined;
    if (decoded.portnum === PORT.routing) return this.hearRouting(decoded);
    const { to, data } = this.outgoing;
    if (decoded.from !== to) return undefined;
    // Software on a private port may answer with data, which the firmware sends in place of an acknowledgement.
    if (!this.isRequest) return this.success(to, { detail: 'Delivered' });
    return decoded.portnum === data.portnum ? this.success(to, summaryOf(observations)) : undefined;
  }

  private get isRequest(): boolean {
    return this.outgoing.data.want_response === true;
  }

  private hearRadio({ queueStatus, clientNotification }: RadioReport): Progress | undefined {
    const [id] = this.ids;
    if (id === undefined) return undefined;
    if (clientNotification?.reply_id === id)
      return { kind: 'waiting', detail: toName(clientNotification.message ?? '') };
    const failure = queueStatus?.mesh_packet_id === id ? QUEUE_FAILURES[queueStatus.res ?? 0] : undefined;
    return failure && this.failure(failure);
  }

  private hearRouting({ from, request_id, decoded }: EnvelopePacket): Progress | undefined {
    const { to } = this.outgoing;
    if (from !== to && from !== this.carrier.from) return undefined;
    const { error_reason } = decoded as Routing;
    if (error_reason)
      return request_id === this.ids[0] ? this.failure(routingFailure(error_reason)) : undefined;
    if (from === to) {
      return this.isRequest
        ? { kind: 'waiting', detail: 'The device got the request' }
        : this.success(to, { detail: 'Delivered' });
    }
    // Our own radio acknowledges a packet when it hears a relay repeat it. Nothing more comes of a broadcast.
    return to === BROADCAST
      ? this.success(from, { detail: 'Another node was heard passing it on' })
      : { kind: 'waiting', detail: 'A relay passed it on; the device has not confirmed it' };
  }

  private success(node: number, summary: ReturnType<typeof summaryOf>): Progress {
    return { kind: 'answer', result: { entity: entityOfNode(node), ok: true, ...summary } };
  }

  private failure({ detail, fate }: Failure): Progress {
    const { to } = this.outgoing;
    if (fate === 'lost') this.repeat = undefined;
    const retry = fate === 'lost' || (fate === 'unsure' && this.isRequest);
    const entity = entityOfNode(to === BROADCAST ? this.carrier.from : to);
    return { kind: 'answer', result: { entity, ok: false, detail }, retry };
  }
}

import { randomInt } from 'node:crypto';
import { InputError } from '../../../model/errors.js';
import type { RadioSession, SessionPort } from '../../../model/radio.js';
import { MINUTE, SECOND } from '../../../model/time.js';
import { concealBytes } from '../../antihunter/commands/conceal.js';
import { isNode } from '../address.js';
import { CONFIG_ONLY, FromRadio, NODES_ONLY, ToRadio } from '../messages/client.js';
import { PORT } from '../messages/enums.js';
import type { MeshPacket } from '../messages/envelope.js';
import { User } from '../messages/payloads.js';
import { tryDecode } from '../protobuf/decode.js';
import { encode } from '../protobuf/encode.js';
import { MAX_MESSAGE_BYTES } from './framer.js';
import { RadioSetup } from './radio-setup.js';

/** The firmware drops a client that has said nothing for 15 minutes. */
const HEARTBEAT_MS = 5 * MINUTE;
/** Opening a serial port restarts some boards, which then miss the first request. */
const CONFIG_PATIENCE_MS = 8 * SECOND;
const CONFIG_REQUESTS = 3;
const MAX_HELD = 5000;

function concealed(packet: MeshPacket): MeshPacket {
  const { decoded } = packet;
  if (decoded?.portnum !== PORT.text || !decoded.payload) return packet;
  return { ...packet, decoded: { ...decoded, payload: concealBytes(decoded.payload) } };
}

/** The part of a message that may be journalled. Configs, channels, logs and the MQTT proxy's traffic have none. */
function publishable(message: FromRadio): FromRadio | undefined {
  const { packet, node_info, metadata, queueStatus, clientNotification } = message;
  if (packet) return packet.decoded?.portnum === PORT.admin ? undefined : { packet: concealed(packet) };
  if (node_info) return { node_info };
  if (metadata) return { metadata };
  if (queueStatus?.res && queueStatus.mesh_packet_id) return { queueStatus };
  return clientNotification?.reply_id ? { clientNotification } : undefined;
}

export class MeshtasticSession implements RadioSession {
  /** Absent until the handshake is done. */
  private setup: RadioSetup | undefined;
  /** The dump that is arriving. */
  private draft: RadioSetup | undefined;
  private configId = 0;
  private requests = 0;
  /** What arrived before the channels were known. */
  private held: FromRadio[] = [];
  private cancelWait = (): void => {};
  private cancelHeartbeat = (): void => {};

  constructor(private readonly port: SessionPort) {}

  start(): void {
    this.shakeHands();
    this.beatLater();
  }

  receive(bytes: Buffer): void {
    const message = tryDecode(FromRadio, bytes);
    if (!message) return;
    if (message.rebooted) return this.shakeHands();
    if (message.config_complete_id === this.configId) return this.complete();

    const node = message.my_info?.my_node_num ?? 0;
    if (isNode(node)) this.draft = new RadioSetup(node);
    this.draft?.add(message);
    // A long node list takes its time over BLE.
    if (!this.setup && this.draft && !message.packet && !message.log_record) this.awaitConfig();

    const isProbeAnswer = this.setup && this.draft && (message.node_info ?? message.metadata);
    const content = publishable(message);
    if (content && !isProbeAnswer) this.handOn(content);
  }

  send(message: Buffer): Promise<void> {
    return new Promise((resolve) => {
      this.port.write(this.prepared(message));
      resolve();
    });
  }

  /** Only recent firmware answers a heartbeat. All of it answers this, which also shows changed channels. */
  probe(): void {
    if (!this.setup) return;
    this.configId = CONFIG_ONLY;
    this.write({ want_config_id: CONFIG_ONLY });
  }

  stop(): void {
    this.cancelWait();
    this.cancelHeartbeat();
    // A serial port cannot show that its client has left, and the radio keeps Bluetooth off until it knows.
    this.write({ disconnect: true });
  }

  private shakeHands(): void {
    this.setup = undefined;
    this.requests = 0;
    this.requestConfig();
  }

  private requestConfig(): void {
    if (this.requests++ === CONFIG_REQUESTS) {
      return this.port.fail(
        'No Meshtastic radio answers. Check the address, and that no other program is using it',
      );
    }
    this.draft = undefined;
    this.held = this.held.filter(({ packet }) => packet);
    this.configId = randomInt(NODES_ONLY + 1, 2 ** 32);
    this.awaitConfig();
    this.write({ want_config_id: this.configId });
  }

  private awaitConfig(): void {
    this.cancelWait();
    this.cancelWait = this.port.after(CONFIG_PATIENCE_MS, () => this.requestConfig());
  }

  private complete(): void {
    if (!this.draft) return;
    const before = this.setup?.identity;
    const { identity } = this.draft;
    this.cancelWait();
    [this.setup, this.draft] = [this.draft, undefined];
    if (JSON.stringify(identity) !== JSON.stringify(before)) this.port.ready(identity);
    for (const message of this.held.splice(0)) this.handOn(message);
  }

  private handOn(message: FromRadio): void {
    if (this.setup) {
      // The radio keeps no copy, so there is nothing to do about a journal that fails; the site reports that.
      this.port.deliver(this.setup.topicOf(message), encode(FromRadio, message)).catch(() => {});
    } else if (this.held.length < MAX_HELD) {
      this.held.push(message);
    }
  }

  private prepared(message: Buffer): Buffer {
    const packet = message.length <= MAX_MESSAGE_BYTES ? tryDecode(ToRadio, message)?.packet : undefined;
    if (!packet) {
      throw new InputError(
        'malformed',
        `A Meshtastic radio takes a ToRadio packet of up to ${MAX_MESSAGE_BYTES} bytes`,
      );
    }
    if (!this.setup) throw new Error('The radio is restarting');
    const { decoded } = packet;
    if (decoded?.portnum !== PORT.nodeInfo || decoded.payload) return message;
    // Whoever gets a node info believes it, so an empty one would wipe this radio's name there.
    const payload = encode(User, this.setup.own?.user ?? {});
    return encode(ToRadio, { packet: { ...packet, decoded: { ...decoded, payload } } });
  }

  private beatLater(): void {
    this.cancelHeartbeat = this.port.after(HEARTBEAT_MS, () => {
      this.beatLater();
      this.write({ heartbeat: {} });
    });
  }

  private write(message: ToRadio): void {
    this.port.write(encode(ToRadio, message));
  }
}

// aedes keeps retained messages, and those that wait for a saved session, in memory and without limit.
import { Readable } from 'node:stream';
import type { Aedes } from 'aedes';
import { MAX_QUEUED_BYTES, MAX_RETAINED_BYTES, MAX_SESSION_BYTES } from './limits.js';
import { STAND_IN_TOPIC } from './packet-sieve.js';
import { sessionLabel, type SessionStore } from './sessions.js';
import { quoteTopic } from './topics.js';

/** A PUBLISH, or the PUBREL that replaces it halfway through QoS 2. */
interface Packet {
  cmd: string;
  topic?: string;
  payload?: Buffer;
  /** aedes's serial number of a PUBLISH. */
  brokerCounter?: number;
  messageId?: number;
}

interface Message extends Packet {
  topic: string;
  payload: Buffer;
  brokerCounter: number;
}

interface Entry {
  serial: number;
  bytes: number;
  packet: Packet;
}

interface Session {
  bytes: number;
  /** In the order of publication. */
  bySerial: Map<number, Entry>;
  byPacketId: Map<number, Entry>;
}

/** The part of aedes's persistence interface that we replace. */
interface Persistence {
  storeRetained(message: Message): Promise<void>;
  outgoingEnqueueCombi(subscribers: { clientId: string }[], message: Message): Promise<void>;
  outgoingUpdate(client: { id: string }, packet: Packet): Promise<void>;
  outgoingClearMessageId(client: { id: string }, packet: Packet): Promise<Packet | undefined>;
  outgoingStream(client: { id: string }): Readable;
  cleanSubscriptions(client: { id: string }): Promise<void>;
  cleanIncoming(client: { id: string }): Promise<void>;
}

type Refuse = (code: string, message: string) => void;
type MayReceive = (sessionId: string, topic: string) => boolean;

const BOOKKEEPING_BYTES = 256;

function weightOf({ topic, payload }: Message): number {
  return BOOKKEEPING_BYTES + topic.length + payload.length;
}

/** A payload is a view of a whole socket read, which it would keep alive. */
function detached(message: Message): Message {
  return { ...message, payload: Buffer.from(message.payload) };
}

/** What subscribers with a saved session have not acknowledged yet. */
class SessionQueues {
  private readonly sessions = new Map<string, Session>();
  private bytes = 0;

  /** Returns false if there is no room. A message that matches several of a client's filters is queued once. */
  add(clientId: string, message: Message): boolean {
    const session: Session = this.sessions.get(clientId) ?? {
      bytes: 0,
      bySerial: new Map(),
      byPacketId: new Map(),
    };
    const serial = message.brokerCounter;
    const bytes = weightOf(message);
    if (session.bySerial.has(serial)) return true;
    if (session.bytes + bytes > MAX_SESSION_BYTES || this.bytes + bytes > MAX_QUEUED_BYTES) return false;
    session.bySerial.set(serial, { serial, bytes, packet: detached(message) });
    session.bytes += bytes;
    this.bytes += bytes;
    this.sessions.set(clientId, session);
    return true;
  }

  /** Records the packet id under which a message is being sent, or that its PUBREL is. */
  markSent(clientId: string, { cmd, brokerCounter = 0, messageId = 0 }: Packet): void {
    const session = this.sessions.get(clientId);
    const entry =
      cmd === 'publish' ? session?.bySerial.get(brokerCounter) : session?.byPacketId.get(messageId);
    if (!entry) return;
    entry.packet = { ...entry.packet, cmd, messageId };
    session?.byPacketId.set(messageId, entry);
  }

  remove(clientId: string, { messageId = 0 }: Packet): Packet | undefined {
    const session = this.sessions.get(clientId);
    const entry = session?.byPacketId.get(messageId);
    if (!session || !entry) return undefined;
    session.byPacketId.delete(messageId);
    session.bySerial.delete(entry.serial);
    session.bytes -= entry.bytes;
    this.bytes -= entry.bytes;
    if (session.bySerial.size === 0) this.sessions.delete(clientId);
    return entry.packet;
  }

  clear(clientId: string): void {
    this.bytes -= this.sessions.get(clientId)?.bytes ?? 0;
    this.sessions.delete(clientId);
  }

  waitingFor(clientId: string): Packet[] {
    return [...(this.sessions.get(clientId)?.bySerial.values() ?? [])].map(({ packet }) => packet);
  }
}

/** Also mends aedes's own queues, which lose track when two filters of a client match one message. */
function boundSessionQueues(persistence: Persistence, refuse: Refuse, mayReceive: MayReceive): SessionQueues {
  const queues = new SessionQueues();
  persistence.outgoingEnqueueCombi = (subscribers, message) => {
    for (const { clientId } of message.topic === STAND_IN_TOPIC ? [] : subscribers) {
      if (!mayReceive(clientId, message.topic) || queues.add(clientId, message)) continue;
      refuse(
        'session_full',
        `The queue of the subscriber ${quoteTopic(sessionLabel(clientId))} is full, so it may miss messages`,
      );
    }
    return Promise.resolve();
  };
  persistence.outgoingUpdate = ({ id }, packet) => Promise.resolve(queues.markSent(id, packet));
  persistence.outgoingClearMessageId = ({ id }, packet) => Promise.resolve(queues.remove(id, packet));
  persistence.outgoingStream = ({ id }) => Readable.from(queues.waitingFor(id));
  return queues;
}

function boundRetained(persistence: Persistence, refuse: Refuse): void {
  const store = persistence.storeRetained.bind(persistence);
  const weights = new Map<string, number>();
  let bytes = 0;
  persistence.storeRetained = (message) => {
    const { topic, payload } = message;
    bytes -= weights.get(topic) ?? 0;
    weights.delete(topic);
    if (payload.length === 0) return store(message);
    if (bytes + weightOf(message) > MAX_RETAINED_BYTES) {
      refuse(
        'retained_full',
        `The message on ${quoteTopic(topic)} was delivered, but there is no room to retain it`,
      );
      // An empty payload clears the topic: no value is better than an outdated one.
      return store({ ...message, payload: Buffer.alloc(0) });
    }
    weights.set(topic, weightOf(message));
    bytes += weightOf(message);
    return store(detached(message));
  };
}

export function boundPersistence(aedes: Aedes, refuse: Refuse, mayReceive: MayReceive): SessionStore {
  const { persistence } = aedes as Aedes & { persistence: Persistence };
  const queues = boundSessionQueues(persistence, refuse, mayReceive);
  boundRetained(persistence, refuse);
  return {
    end(id) {
      void persistence.cleanSubscriptions({ id });
      void persistence.cleanIncoming({ id });
      queues.clear(id);
    },
  };
}

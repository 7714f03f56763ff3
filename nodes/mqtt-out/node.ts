import { Type } from '@sinclair/typebox';
import { Courier } from '../../runtime/features/delivery/courier.js';
import type { Site } from '../../runtime/features/site.js';
import type { LinkStatus } from '../../runtime/links/link.js';
import { checkTopic } from '../../runtime/links/mqtt/topics.js';
import { InputError } from '../../runtime/model/errors.js';
import { settingsReader } from '../../runtime/model/schema.js';
import { mayHoldHashes } from '../../runtime/protocols/presence/recognise.js';
import { isCommand, reportSending } from '../shared/commands.js';
import { brokers, withSite } from '../shared/config-nodes.js';
import { defineNode, onInput } from '../shared/define-node.js';
import { originOf } from '../shared/follow-log.js';
import type { Msg, NodeRed } from '../shared/node-red.js';
import { linkStatus, throttledStatus } from '../shared/status.js';

interface Publication {
  topic: string;
  payload: Buffer;
  qos: 0 | 1;
  retain: boolean;
}

type Stored = Omit<Publication, 'payload'> & ({ sealed: string } | { payloadBase64: string });

const readSettings = settingsReader(
  Type.Object({
    topic: Type.String({ default: '' }),
    qos: Type.Unsafe<0 | 1>({ type: 'integer', enum: [0, 1], default: 1 }),
    retain: Type.Boolean({ default: false }),
  }),
);

const MAX_PAYLOAD_BYTES = 256 * 1024;
const IN_FLIGHT = 64;
const PURPOSE = 'MQTT outbox';

function publicationOf(msg: Msg, { topic, qos, retain }: ReturnType<typeof readSettings>): Publication {
  topic ||= typeof msg.topic === 'string' ? msg.topic : '';
  checkTopic(topic);
  const { payload = '' } = msg;
  const bytes = Buffer.from(
    payload instanceof Uint8Array || typeof payload === 'string' ? payload : JSON.stringify(payload),
  );
  if (bytes.length > MAX_PAYLOAD_BYTES) {
    throw new InputError(
      'too_large',
      `The payload has ${bytes.length} bytes; the limit is ${MAX_PAYLOAD_BYTES}`,
    );
  }
  return { topic, payload: bytes, qos, retain: retain || msg.retain === true };
}

/** Any payload may hold a credential. A scanner's hashes go under a key of their own, which is soon destroyed. */
function toStored({ presence, vault }: Site, { payload, ...rest }: Publication): Stored {
  if (mayHoldHashes(rest.topic, payload))
    return { ...rest, payloadBase64: presence.privacy.parcels.encrypt(payload).toString('base64') };
  return { ...rest, sealed: vault.seal(payload.toString('latin1'), PURPOSE) };
}

function payloadOf({ presence, vault }: Site, stored: Stored): Buffer | undefined {
  if ('payloadBase64' in stored)
    return presence.privacy.parcels.decrypt(Buffer.from(stored.payloadBase64, 'base64'));
  const text = vault.tryOpen(stored.sealed, PURPOSE);
  return text === undefined ? undefined : Buffer.from(text, 'latin1');
}

/** Undefined when it has outlived its key. */
function fromStored(site: Site, stored: Stored): Publication | undefined {
  const { topic, qos, retain } = stored;
  const payload = payloadOf(site, stored);
  return payload && { topic, qos, retain, payload };
}

export default function register(RED: NodeRed): void {
  defineNode(RED, 'field-mqtt-out', (node, config) => {
    const settings = readSettings(config);
    if (settings.topic) checkTopic(settings.topic);
    const { broker } = brokers.find(RED, config.broker);
    const destination = `mqtt/${node.id}`;

    let countWaiting = (): number => 0;
    const showStatus = throttledStatus(node, () => {
      const count = countWaiting();
      return {
        ...linkStatus(RED, broker.status),
        ...(count > 0 && { text: RED._('status.waiting', { count }) }),
      };
    });

    const opening = withSite(RED, node, config, (site) => {
      const { outbox, counters } = site.store;
      const courier = new Courier<Stored>({
        ...{ outbox, destination, window: IN_FLIGHT, onProgress: showStatus },
        async deliver({ body }) {
          const publication = fromStored(site, body);
          if (publication) await broker.publish(publication);
          else counters.add('dropped', 'outbox');
        },
      });
      const onStatus = ({ state }: LinkStatus): void => {
        showStatus();
        if (state === 'connected') courier.retryNow();
      };
      countWaiting = () => outbox.waiting(destination);
      broker.on('status', onStatus);
      courier.start();
      showStatus();
      return () => {
        broker.off('status', onStatus);
        return courier.stop();
      };
    });

    onInput(node, async (msg) => {
      const publishNow = (): Promise<void> =>
        broker.publish({ ...publicationOf(msg, settings), retain: false });
      // The outbox would repeat a command after a restart, and a retained one reaches a device each time it connects.
      if (isCommand(msg)) return reportSending(msg, publishNow, 'mqtt');
      if (msg.perishable === true) return publishNow();
      const site = await opening;
      await site.store.outbox.add(destination, toStored(site, publicationOf(msg, settings)));
      originOf(msg)?.ticket.conclude();
      showStatus();
    });
  });
}

import { Type } from '@sinclair/typebox';
import type { Site } from '../../runtime/features/site.js';
import { watchSilence } from '../../runtime/features/station/silence.js';
import type { Knock } from '../../runtime/features/station/waiting-list.js';
import { settingsReader } from '../../runtime/model/schema.js';
import { ackFor, StationDecoder } from '../../runtime/protocols/station/decoder.js';
import { withSite } from '../shared/config-nodes.js';
import { asError, defineNode } from '../shared/define-node.js';
import type { Node, NodeRed, Send } from '../shared/node-red.js';
import { runDecoder, sendReply } from '../shared/protocol-node.js';
import { sendObservations } from '../shared/send-observations.js';

const readSettings = settingsReader(Type.Object({ adopt: Type.Boolean({ default: false }) }));

/** What happens without a frame coming in. Returns a function that ends it. */
function followSite(node: Node, decoder: StationDecoder, site: Site): () => void {
  const send: Send = (msg) => node.send(msg);
  const welcome = ({ message, frame, node: heardBy }: Knock): void => {
    if (heardBy !== node.id) return;
    sendObservations(send, {}, decoder.observationsOf(message, frame));
    if (message.suffix === 'handshake') sendReply(send, ackFor(message, true));
  };
  const forget = (entity: string): void => decoder.forget(entity);
  const stopWatching = watchSilence(site, (device) =>
    sendObservations(send, {}, decoder.noteSilence(device, Date.now())),
  );
  site.station.on('adopted', welcome);
  site.store.entities.on('remove', forget);
  return () => {
    stopWatching();
    site.station.off('adopted', welcome);
    site.store.entities.off('remove', forget);
  };
}

export default function register(RED: NodeRed): void {
  defineNode(RED, 'field-station', (node, config) => {
    const { adopt } = readSettings(config);
    if (!config.site) return node.on('input', runDecoder(RED, node, new StationDecoder()));

    let site: Site | undefined;
    const decoder = new StationDecoder({
      entityOf: (id) => site?.store.entities.get(id),
      admit: (message, frame) => site!.station.admit({ message, frame, node: node.id }, adopt),
    });
    const opening = withSite(RED, node, config, (opened) => followSite(node, decoder, (site = opened)));
    const convert = runDecoder(RED, node, decoder);

    // Devices count their rejections, so none is judged before the site knows its own.
    node.on('input', (msg, send, done) => {
      if (site) return convert(msg, send, done);
      opening.then(
        () => (site ? convert(msg, send, done) : done()),
        (error: unknown) => done(asError(error)),
      );
    });
  });
}

import { Optional, type Static, Type } from '@sinclair/typebox';
import type { Outlet } from '../../runtime/features/commands/links.js';
import type { Site } from '../../runtime/features/site.js';
import type { Radio } from '../../runtime/links/radio/radio.js';
import type { Broker } from '../../runtime/links/mqtt/broker.js';
import type { CommandLink } from '../../runtime/model/command.js';
import { messageOf } from '../../runtime/model/errors.js';
import { OneOf, settingsReader } from '../../runtime/model/schema.js';
import { SECOND } from '../../runtime/model/time.js';
import { RADIO_PROTOCOL_NAMES } from '../../runtime/protocols/radios.js';
import { commanderAfter } from '../shared/commands.js';
import { brokers, openSites, withSite } from '../shared/config-nodes.js';
import { defineNode, onClose } from '../shared/define-node.js';
import type { Node, NodeConfig, NodeRed, Status } from '../shared/node-red.js';
import { radios, radiosStatus, speaking } from '../shared/radios.js';
import { throttledStatus } from '../shared/status.js';

const Settings = Type.Object({
  protocol: Type.String({ pattern: '^[a-z][a-z0-9-]*$', maxLength: 64, examples: ['meshtastic', 'garden'] }),
  via: OneOf(['broker', 'radio'], { default: 'broker' }),
  spacingS: Optional(Type.Number({ minimum: 0, maximum: 600 })),
  receiveOnly: Type.Boolean({ default: false }),
});
type Settings = Static<typeof Settings>;
const readSettings = settingsReader(Settings);

/** A broker or a radio, as commands see it. */
interface Carrier {
  name: string;
  connection: Pick<Broker, 'status'> &
    Record<'on' | 'off', (event: 'status', listener: () => void) => unknown>;
  traits(): Pick<CommandLink, 'kind' | 'receiveOnly' | 'self' | 'format' | 'channels' | 'over'>;
  feeds(input: string, site: Site): boolean;
}

/** Protocols that have no radio of their own, and those that carry them. */
const CARRIED = new Map([['antihunter', ['meshtastic', 'text']]]);

function radioCarrier(radio: Radio, traits?: Pick<CommandLink, 'over'>): Carrier {
  return {
    name: radio.name,
    connection: radio,
    traits: () => ({ kind: 'radio', receiveOnly: radio.receiveOnly, ...radio.identity, ...traits }),
    feeds: (input) => input === radio.name,
  };
}

function carriersOf(RED: NodeRed, node: Node, config: NodeConfig, { via, protocol }: Settings): Carrier[] {
  if (via === 'radio') {
    const offer = radios.find(RED, config.radio);
    const carried = CARRIED.get(protocol)?.flatMap((over) =>
      speaking(over, offer).map((radio) => radioCarrier(radio, { over })),
    );
    // A protocol of one's own speaks through a port that carries plain lines.
    const spoken = RADIO_PROTOCOL_NAMES.some((name) => name === protocol) ? protocol : 'text';
    return carried ?? speaking(spoken, offer).map((radio) => radioCarrier(radio));
  }
  const { broker } = brokers.find(RED, config.broker);
  return [
    {
      name: RED.nodes.getNode(config.broker)?.name || broker.address,
      connection: broker,
      traits: () => ({
        kind: 'mqtt',
        receiveOnly: false,
        ...commanderAfter(RED, node.id, protocol)?.brokerTraits?.(),
      }),
      feeds: (input, { sources }) =>
        sources.statuses().some(({ name, address }) => name === input && address === broker.address),
    },
  ];
}

function outletOf(node: Node, site: Site, carrier: Carrier, settings: Settings): Outlet {
  const { name, connection } = carrier;
  return {
    describe() {
      const traits = carrier.traits();
      const receiveOnly = traits.receiveOnly || settings.receiveOnly;
      return {
        name,
        protocol: settings.protocol,
        ...traits,
        receiveOnly,
        ready: connection.status.state === 'connected',
      };
    },
    spacingMs: settings.spacingS === undefined ? undefined : settings.spacingS * SECOND,
    feeds: (input) => carrier.feeds(input, site),
    emit: (payload, command) =>
      node.send({ topic: `command/${payload.entity}`, payload, link: name, command }),
  };
}

function statusOf(RED: NodeRed, { commands }: Site, carriers: Carrier[], protocol: string): Status {
  const links = commands
    .links()
    .filter((link) => link.protocol === protocol && carriers.some(({ name }) => name === link.name));
  if (links.length > 0 && links.every(({ receiveOnly }) => receiveOnly))
    return { fill: 'grey', shape: 'dot', text: RED._('status.receiveOnly') };
  const count = links.reduce((sum, { queued }) => sum + queued, 0);
  return {
    ...radiosStatus(
      RED,
      carriers.map(({ name, connection }) => ({ name, status: connection.status })),
    ),
    ...(count > 0 && { text: RED._('status.queued', { count }) }),
  };
}

/** One pair of listeners serves every node, since Node-RED warns of more than ten. */
const offered = new Set<{ attach(): void; detach(): void }>();

function attachAll(): void {
  offered.forEach((links) => links.attach());
  openSites.forEach(({ commands }) => commands.endDeploy());
}

function detachAll(): void {
  openSites.forEach(({ commands }) => commands.beginDeploy());
  offered.forEach((links) => links.detach());
}

export default function register(RED: NodeRed): void {
  RED.events.off('flows:started', attachAll).on('flows:started', attachAll);
  RED.events.off('flows:stopping', detachAll).on('flows:stopping', detachAll);
  defineNode(RED, 'field-commands', (node, config) => {
    const settings = readSettings(config);
    const carriers = carriersOf(RED, node, config, settings);
    let site: Site | undefined;
    let running = false;
    let fault: string | undefined;
    let detachers: (() => void)[] = [];

    const showStatus = throttledStatus(node, () =>
      fault ? { fill: 'red', shape: 'ring', text: fault } : statusOf(RED, site!, carriers, settings.protocol),
    );

    // A message sent while any flow restarts may be dropped, so the links are offered only between deploys.
    function attach(): void {
      running = true;
      if (!site || detachers.length > 0) return;
      fault = undefined;
      try {
        for (const carrier of carriers)
          detachers.push(site.commands.dispatcher.attach(outletOf(node, site, carrier, settings)));
      } catch (error) {
        node.error((fault = messageOf(error)));
      }
      showStatus();
    }
    function detach(): void {
      running = false;
      detachers.forEach((detachOne) => detachOne());
      detachers = [];
    }
    const links = { attach, detach };
    offered.add(links);
    onClose(node, () => {
      offered.delete(links);
      detach();
    });

    void withSite(RED, node, config, (opened) => {
      const { commands } = (site = opened);
      const onLinkChange = (): void => {
        commands.dispatcher.wake();
        showStatus();
      };
      commands.on('change', showStatus).on('settings', showStatus);
      for (const { connection } of carriers) connection.on('status', onLinkChange);
      if (running) attach();
      return () => {
        commands.off('change', showStatus).off('settings', showStatus);
        for (const { connection } of carriers) connection.off('status', onLinkChange);
      };
    });
  });
}

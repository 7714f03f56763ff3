import { type Static, Type } from '@sinclair/typebox';
import { type RadioSetup, radioSetup } from '../../runtime/features/sources/radio-setup.js';
import { portChoices } from '../../runtime/links/radio/port-choices.js';
import type { Radio } from '../../runtime/links/radio/radio.js';
import { listSerialPorts } from '../../runtime/links/radio/serial-ports.js';
import { Name } from '../../runtime/model/observation.js';
import { OneOf, settingsReader } from '../../runtime/model/schema.js';
import { MINUTE } from '../../runtime/model/time.js';
import { RADIO_PROTOCOL_NAMES } from '../../runtime/protocols/radios.js';
import { defineNode, onClose } from '../shared/define-node.js';
import type { Node, NodeConfig, NodeRed } from '../shared/node-red.js';
import { radios } from '../shared/radios.js';
import { shareRadio } from './shared-radio.js';

const Settings = Type.Object({
  name: Type.String({ ...Name, default: '' }),
  mode: OneOf(['default', 'own'], { default: 'default' }),
  protocol: OneOf(RADIO_PROTOCOL_NAMES, { default: 'meshtastic' }),
  address: Type.String({ default: '' }),
  receiveOnly: Type.Boolean({ default: false }),
  silenceMinutes: Type.Number({ minimum: 0, default: 0 }),
});
const readSettings = settingsReader(Settings);

function setupsOf(RED: NodeRed, { mode, protocol, address, name }: Static<typeof Settings>): RadioSetup[] {
  return mode === 'own' ? [radioSetup(protocol, address, name)] : (RED.settings.fieldstation?.radios ?? []);
}

function setUp(RED: NodeRed, node: Node, config: NodeConfig): void {
  const settings = readSettings(config);
  const setups = setupsOf(RED, settings);
  const receiveOnly = settings.receiveOnly || RED.settings.fieldstation?.receiveOnly;

  function take(setup: RadioSetup): Radio {
    const radio = shareRadio(node, setup, RED.log);
    if (receiveOnly) onClose(node, radio.forbidSending());
    return radio;
  }
  let taken: Radio[] | undefined;
  // On first use, so that a config node which no flow uses leaves its port to other programs.
  const takeAll = (): Radio[] => (taken ??= setups.map(take));
  radios.offer(node, {
    get radios() {
      return takeAll();
    },
    get key() {
      return JSON.stringify(takeAll().map((radio) => radio.settings));
    },
    silentAfterMs: settings.silenceMinutes * MINUTE,
  });
}

export default function register(RED: NodeRed): void {
  defineNode(RED, 'field-radio', (node, config) => setUp(RED, node, config));

  const guard = RED.auth.needsPermission('field-radio.read');
  RED.httpAdmin.get('/field-radio/ports', guard, (_request, response, next) => {
    const given = (RED.settings.fieldstation?.radios ?? []).map(({ name }) => name);
    listSerialPorts().then((ports) => response.json({ ports: portChoices(ports), given }), next);
  });
}

import { brokerProperty, siteProperty, textCheck } from '../../editor-ui/node-editor/form.js';
import { COLOURS } from '../../editor-ui/node-editor/palette.js';

/** A whole value may be `${NAME}`, from the environment. */
const property = (isValid: (text: string) => boolean, reason: string): EditorProperty<EditorNode> => ({
  value: '',
  validate: textCheck((text) => text === '' || /^\$\{.+\}$/.test(text) || isValid(text), `invalid.${reason}`),
});

const isUuid = (text: string): boolean => /^([\da-f]{4}|[\da-f]{32})$/i.test(text.replaceAll('-', ''));

RED.nodes.registerType('field-ble-provision', {
  category: 'fieldstation',
  color: COLOURS.feature,
  icon: 'font-awesome/fa-wifi',
  paletteLabel: 'ble provision',
  inputs: 1,
  outputs: 2,
  outputLabels(index) {
    return this._(index === 0 ? 'outputs.succeeded' : 'outputs.failed');
  },
  defaults: {
    name: { value: '' },
    site: siteProperty,
    ssid: property((text) => new TextEncoder().encode(text).length <= 32, 'ssid'),
    broker: { ...brokerProperty, required: false },
    mqttHost: property(
      (text) => /^[\w.:-]+$/.test(text) && !/^(localhost$|127\.)|^[^:]+:\d+$/i.test(text),
      'host',
    ),
    mqttPort: property((text) => /^[1-9]\d*$/.test(text) && Number(text) <= 65535, 'port'),
    serviceUuid: property(isUuid, 'uuid'),
    characteristicUuid: property(isUuid, 'uuid'),
  },
  credentials: { password: { type: 'password' } },
  label() {
    return this.name || 'ble provision';
  },
});

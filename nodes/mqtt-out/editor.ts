import { brokerProperty, siteProperty, textCheck } from '../../editor-ui/node-editor/form.js';
import { COLOURS } from '../../editor-ui/node-editor/palette.js';

RED.nodes.registerType<{ topic: string }>('field-mqtt-out', {
  category: 'fieldstation',
  color: COLOURS.link,
  icon: 'bridge.svg',
  align: 'right',
  paletteLabel: 'field mqtt out',
  inputs: 1,
  outputs: 0,
  defaults: {
    name: { value: '' },
    site: siteProperty,
    broker: brokerProperty,
    topic: {
      value: '',
      validate: textCheck((text) => !/[+#]/.test(text), 'invalidTopic'),
    },
    qos: { value: 1 },
    retain: { value: false },
  },
  label() {
    return this.name || this.topic || 'field mqtt out';
  },
});

import { brokerProperty, nonNegativeNumber, siteProperty } from '../../editor-ui/node-editor/form.js';
import { COLOURS } from '../../editor-ui/node-editor/palette.js';

const FILTER = /^((\+|[^/+#]*)\/)*(\+|#|[^/+#]*)$/;

RED.nodes.registerType<{ topics: string }>('field-mqtt-in', {
  category: 'fieldstation',
  color: COLOURS.link,
  icon: 'bridge.svg',
  paletteLabel: 'mqtt in',
  inputs: 0,
  outputs: 1,
  defaults: {
    name: { value: '' },
    site: siteProperty,
    broker: brokerProperty,
    topics: {
      value: '',
      validate(value) {
        const filters = (value ?? '')
          .split(',')
          .map((filter) => filter.trim())
          .filter(Boolean);
        return (
          (filters.length > 0 && filters.every((filter) => FILTER.test(filter))) || this._('invalidTopics')
        );
      },
    },
    silenceMinutes: { value: 30, validate: nonNegativeNumber },
  },
  label() {
    return this.name || this.topics || 'mqtt in';
  },
});

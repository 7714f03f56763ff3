import {
  brokerProperty,
  nonNegativeNumber,
  siteProperty,
  textCheck,
} from '../../editor-ui/node-editor/form.js';
import { COLOURS } from '../../editor-ui/node-editor/palette.js';

const FILTER = /^((\+|[^/+#]*)\/)*(\+|#|[^/+#]*)$/;

function isFilterList(text: string): boolean {
  return /[^\s,]/.test(text) && text.split(',').every((filter) => FILTER.test(filter.trim()));
}

RED.nodes.registerType<{ topics: string }>('field-mqtt-in', {
  category: 'fieldstation',
  color: COLOURS.link,
  icon: 'bridge.svg',
  paletteLabel: 'field mqtt in',
  inputs: 0,
  outputs: 1,
  defaults: {
    name: { value: '' },
    site: siteProperty,
    broker: brokerProperty,
    topics: {
      value: '',
      validate: textCheck(isFilterList, 'invalidTopics'),
    },
    silenceMinutes: { value: 30, validate: nonNegativeNumber },
  },
  label() {
    return this.name || this.topics || 'field mqtt in';
  },
});

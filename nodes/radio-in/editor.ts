import { siteProperty } from '../../editor-ui/node-editor/form.js';
import { COLOURS } from '../../editor-ui/node-editor/palette.js';

RED.nodes.registerType<{ protocol: string }>('field-radio-in', {
  category: 'fieldstation',
  color: COLOURS.link,
  icon: 'serial.svg',
  paletteLabel: 'field radio in',
  inputs: 0,
  outputs: 1,
  defaults: {
    name: { value: '' },
    site: siteProperty,
    radio: { value: '', type: 'field-radio', required: true },
    protocol: { value: '' },
  },
  label() {
    return this.name || `${this.protocol || 'field'} radio in`;
  },
});

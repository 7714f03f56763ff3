import { COLOURS } from '../../editor-ui/node-editor/palette.js';

RED.nodes.registerType<{ protocol: string }>('field-radio-out', {
  category: 'fieldstation',
  color: COLOURS.link,
  icon: 'serial.svg',
  align: 'right',
  paletteLabel: 'field radio out',
  inputs: 1,
  outputs: 0,
  defaults: {
    name: { value: '' },
    radio: { value: '', type: 'field-radio', required: true },
    protocol: { value: '' },
  },
  label() {
    return this.name || `${this.protocol || 'field'} radio out`;
  },
});

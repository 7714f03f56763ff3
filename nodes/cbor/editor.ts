import { COLOURS } from '../../editor-ui/node-editor/palette.js';

RED.nodes.registerType('field-cbor', {
  category: 'fieldstation',
  color: COLOURS.protocol,
  icon: 'font-awesome/fa-thermometer-half',
  paletteLabel: 'cbor sensors',
  inputs: 1,
  outputs: 2,
  defaults: { name: { value: '' } },
  label() {
    return this.name || this._('cbor.label');
  },
  outputLabels(index) {
    return this._(index === 0 ? 'cbor.output' : 'cbor.frames');
  },
});

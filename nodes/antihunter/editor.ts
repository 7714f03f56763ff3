import { COLOURS } from '../../editor-ui/node-editor/palette.js';

RED.nodes.registerType('field-antihunter', {
  category: 'fieldstation',
  color: COLOURS.protocol,
  icon: 'font-awesome/fa-shield',
  paletteLabel: 'antihunter',
  inputs: 1,
  outputs: 2,
  defaults: { name: { value: '' } },
  label() {
    return this.name || this._('antihunter.label');
  },
  outputLabels(index) {
    return this._(index === 0 ? 'antihunter.output' : 'antihunter.frames');
  },
});

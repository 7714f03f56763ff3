import { COLOURS } from '../../editor-ui/node-editor/palette.js';

RED.nodes.registerType('field-presence', {
  category: 'fieldstation',
  color: COLOURS.protocol,
  icon: 'font-awesome/fa-users',
  paletteLabel: 'presence',
  inputs: 1,
  outputs: 1,
  defaults: { name: { value: '' } },
  label() {
    return this.name || this._('presence.label');
  },
  outputLabels() {
    return this._('presence.output');
  },
});

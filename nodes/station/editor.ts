import { siteProperty } from '../../editor-ui/node-editor/form.js';
import { COLOURS } from '../../editor-ui/node-editor/palette.js';

RED.nodes.registerType('field-station', {
  category: 'fieldstation',
  color: COLOURS.protocol,
  icon: 'font-awesome/fa-home',
  paletteLabel: 'station',
  inputs: 1,
  outputs: 2,
  defaults: { name: { value: '' }, site: { ...siteProperty, required: false }, adopt: { value: false } },
  label() {
    return this.name || this._('station.label');
  },
  outputLabels(index) {
    return this._(index === 0 ? 'station.output' : 'station.frames');
  },
});

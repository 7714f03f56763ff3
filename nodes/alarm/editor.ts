import { nonNegativeNumber, siteProperty } from '../../editor-ui/node-editor/form.js';
import { COLOURS } from '../../editor-ui/node-editor/palette.js';

RED.nodes.registerType('field-alarm', {
  category: 'fieldstation',
  color: COLOURS.feature,
  icon: 'font-awesome/fa-bell',
  paletteLabel: 'alarm',
  inputs: 1,
  outputs: 1,
  outputLabels() {
    return this._('output');
  },
  defaults: {
    name: { value: '' },
    site: siteProperty,
    remindMinutes: { value: 240, validate: nonNegativeNumber },
    escalateMinutes: { value: 0, validate: nonNegativeNumber },
  },
  label() {
    return this.name || 'alarm';
  },
});

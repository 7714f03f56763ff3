import { numberCheck, siteProperty } from '../../editor-ui/node-editor/form.js';
import { COLOURS } from '../../editor-ui/node-editor/palette.js';

RED.nodes.registerType('field-occupancy', {
  category: 'fieldstation',
  color: COLOURS.feature,
  icon: 'font-awesome/fa-users',
  paletteLabel: 'occupancy',
  inputs: 0,
  outputs: 1,
  defaults: {
    name: { value: '' },
    site: siteProperty,
    scanners: { value: '' },
    room: { value: '' },
    windowS: { value: 300, validate: numberCheck((value) => value > 0 && value <= 3600, 'invalidWindow') },
    floorDbm: {
      value: -127,
      validate: numberCheck((value) => Number.isInteger(value) && value >= -127 && value < 0, 'invalidFloor'),
    },
    quietIsEmpty: { value: false },
  },
  label() {
    return this.name || 'occupancy';
  },
});

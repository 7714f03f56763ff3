import { COLOURS } from '../../editor-ui/node-editor/palette.js';

RED.nodes.registerType('field-cloud-reply', {
  category: 'fieldstation',
  color: COLOURS.link,
  icon: 'font-awesome/fa-reply',
  paletteLabel: 'cloud reply',
  align: 'right',
  inputs: 1,
  outputs: 0,
  defaults: { name: { value: '' } },
  label() {
    return this.name || 'cloud reply';
  },
});

import { siteProperty } from '../../editor-ui/node-editor/form.js';
import { COLOURS } from '../../editor-ui/node-editor/palette.js';

RED.nodes.registerType('field-activity', {
  category: 'fieldstation',
  color: COLOURS.store,
  icon: 'font-awesome/fa-heartbeat',
  paletteLabel: 'activity',
  inputs: 0,
  outputs: 1,
  defaults: { name: { value: '' }, site: siteProperty },
  label() {
    return this.name || 'activity';
  },
});

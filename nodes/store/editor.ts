import { siteProperty } from '../../editor-ui/node-editor/form.js';
import { COLOURS } from '../../editor-ui/node-editor/palette.js';

RED.nodes.registerType('field-store', {
  category: 'fieldstation',
  color: COLOURS.store,
  icon: 'db.svg',
  paletteLabel: 'store',
  inputs: 1,
  outputs: 1,
  outputLabels() {
    return this._('output');
  },
  defaults: { name: { value: '' }, site: siteProperty },
  label() {
    return this.name || 'store';
  },
});

import { showRowsBy, siteProperty } from '../../editor-ui/node-editor/form.js';
import { COLOURS } from '../../editor-ui/node-editor/palette.js';

RED.nodes.registerType<{ entities: string }>('field-track', {
  category: 'fieldstation',
  color: COLOURS.feature,
  icon: 'font-awesome/fa-crosshairs',
  paletteLabel: 'track',
  inputs: 1,
  outputs: 1,
  defaults: { name: { value: '' }, site: siteProperty, method: { value: 'filter' }, entities: { value: '' } },
  label() {
    return this.name || this._('track.label');
  },
  outputLabels() {
    return this._('track.output');
  },
  oneditprepare() {
    showRowsBy('#node-input-method');
  },
});

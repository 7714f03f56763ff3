import { positiveNumber, siteProperty, textCheck } from '../../editor-ui/node-editor/form.js';
import { COLOURS } from '../../editor-ui/node-editor/palette.js';

RED.nodes.registerType<{ method: string }>('field-cloud-in', {
  category: 'fieldstation',
  color: COLOURS.link,
  icon: 'font-awesome/fa-cloud-download',
  paletteLabel: 'cloud in',
  inputs: 0,
  outputs: 1,
  defaults: {
    name: { value: '' },
    site: siteProperty,
    method: { value: '', validate: textCheck((text) => /^[\w.:/-]+$/.test(text), 'invalidMethod') },
    timeoutS: { value: 8, validate: positiveNumber },
  },
  label() {
    return this.name || this.method || 'cloud in';
  },
});

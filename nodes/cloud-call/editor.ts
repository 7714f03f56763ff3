import { positiveNumber, showRowsBy, siteProperty, textCheck } from '../../editor-ui/node-editor/form.js';
import { COLOURS } from '../../editor-ui/node-editor/palette.js';

RED.nodes.registerType<{ mode?: string; method: string }>('field-cloud-call', {
  category: 'fieldstation',
  color: COLOURS.link,
  icon: 'font-awesome/fa-cloud-upload',
  paletteLabel: 'cloud call',
  inputs: 1,
  outputs: 1,
  defaults: {
    name: { value: '' },
    site: siteProperty,
    mode: { value: 'call' },
    method: { value: '', validate: textCheck((text) => /^[\w.:/-]*$/.test(text), 'invalidMethod') },
    timeoutS: { value: 8, validate: positiveNumber },
  },
  label() {
    return this.name || this.method || 'cloud call';
  },
  oneditprepare() {
    $('#node-input-mode').val(this.mode || 'call');
    showRowsBy('#node-input-mode');
  },
});

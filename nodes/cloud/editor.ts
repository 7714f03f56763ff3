import { siteProperty, textCheck } from '../../editor-ui/node-editor/form.js';
import { COLOURS } from '../../editor-ui/node-editor/palette.js';

RED.nodes.registerType('field-cloud', {
  category: 'fieldstation',
  color: COLOURS.link,
  icon: 'font-awesome/fa-cloud',
  paletteLabel: 'cloud',
  align: 'right',
  inputs: 1,
  outputs: 0,
  defaults: {
    name: { value: '' },
    site: siteProperty,
    address: {
      value: '',
      validate: textCheck(
        (text) => /^(((wss?|https?):\/\/)?(?!.*:\/\/)[^\s@?#]+)?$/i.test(text.trim()),
        'invalidAddress',
      ),
    },
    caFile: { value: '' },
    sharePrivate: { value: false },
    shareWithoutConsent: { value: false },
    allowDestructive: { value: false },
    allowFactoryReset: { value: false },
    allowAdmins: { value: false },
  },
  label() {
    return this.name || 'cloud';
  },
});

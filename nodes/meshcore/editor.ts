import { COLOURS } from '../../editor-ui/node-editor/palette.js';
import { prepareSecretField } from '../../editor-ui/node-editor/secret-field.js';

const SOUND_LINE = /^\s*$|^\s*(?:meshcore:)?[0-9a-f]{12,64}\s*=.{0,15}$/i;

function preparePasswords(node: EditorNode): void {
  prepareSecretField({
    name: 'passwords',
    prefix: 'meshcore',
    removing: node._('meshcore.removing'),
    judge(text) {
      const number = text.split('\n').findIndex((line) => !SOUND_LINE.test(line)) + 1;
      return number > 0 ? { text: node._('meshcore.passwords.invalid', { number }), bad: true } : undefined;
    },
  });
}

RED.nodes.registerType('field-meshcore', {
  category: 'fieldstation',
  color: COLOURS.protocol,
  icon: 'font-awesome/fa-sitemap',
  paletteLabel: 'meshcore',
  inputs: 1,
  outputs: 2,
  defaults: { name: { value: '' } },
  credentials: { passwords: { type: 'password' } },
  label() {
    return this.name || this._('meshcore.label');
  },
  outputLabels(index) {
    return this._(index === 0 ? 'meshcore.output' : 'meshcore.frames');
  },
  oneditprepare() {
    preparePasswords(this);
  },
});

import { textCheck } from '../../editor-ui/node-editor/form.js';
import { COLOURS } from '../../editor-ui/node-editor/palette.js';
import { prepareSecretField } from '../../editor-ui/node-editor/secret-field.js';
import { splitChannels, splitNames } from './lists.js';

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

const CHANNEL =
  /^(?:#[^\s=]{1,31}|meshcore:\/\/channel\/add\?.*secret=[0-9a-f]{32}(?:&.*)?|(?:.*[=:]\s*)?(?:(?:0x)?[0-9a-f]{32}|[\w+/-]{22}(?:==)?))$/i;

function prepareChannels(node: EditorNode): void {
  prepareSecretField({
    name: 'channels',
    prefix: 'meshcore',
    removing: node._('meshcore.removing'),
    judge(text) {
      const entries = splitChannels(text);
      const number = entries.findIndex((entry) => !CHANNEL.test(entry)) + 1;
      return number > 0
        ? { text: node._('meshcore.channels.invalid', { number }), bad: true }
        : { text: node._('meshcore.channels.count', { count: entries.length }) };
    },
  });
}

const namesCheck = (pattern: RegExp, reason: string): ReturnType<typeof textCheck> =>
  textCheck((text) => splitNames(text).every((name) => pattern.test(name)), reason);

RED.nodes.registerType<{ coordinates?: string }>('field-meshcore', {
  category: 'fieldstation',
  color: COLOURS.protocol,
  icon: 'font-awesome/fa-sitemap',
  paletteLabel: 'meshcore',
  inputs: 1,
  outputs: 2,
  defaults: {
    name: { value: '' },
    hashtags: { value: '', validate: namesCheck(/^#?[^=#]{1,31}$/, 'meshcore.hashtags.invalid') },
    regions: { value: '', validate: namesCheck(/^[^$].{0,30}$/, 'meshcore.regions.invalid') },
    coordinates: { value: 'topic' },
  },
  credentials: { channels: { type: 'password' }, passwords: { type: 'password' } },
  label() {
    return this.name || this._('meshcore.label');
  },
  outputLabels(index) {
    return this._(index === 0 ? 'meshcore.output' : 'meshcore.frames');
  },
  oneditprepare() {
    prepareChannels(this);
    preparePasswords(this);
    // A flow may have been written without this setting.
    if (!this.coordinates) $('#node-input-coordinates').val('topic');
  },
});

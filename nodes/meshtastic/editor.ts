import { COLOURS } from '../../editor-ui/node-editor/palette.js';
import { looksLikeChannel, looksLikePrivateKey, splitKeys } from './key-list.js';

/** What the editor puts in the field of a stored secret. Left there, it keeps the secret. */
const STORED = '__PWRD__';
const ENVIRONMENT_VARIABLE = /^\$\{[^}]+\}$/;

/** Shows a stored secret as a note with a button, and checks a new one as it is typed. */
function prepareSecret(node: EditorNode, name: string, isValid: (entry: string) => boolean): void {
  const input = $(`#node-input-${name}`);
  const stored = $(`#meshtastic-${name}-stored`);
  const verdict = $(`#meshtastic-${name}-verdict`);
  const wasStored = input.val() === STORED;

  function check(): void {
    const text = String(input.val()).trim();
    const entries = text === STORED || ENVIRONMENT_VARIABLE.test(text) ? [] : splitKeys(text);
    const number = entries.findIndex((entry) => !isValid(entry)) + 1;
    if (number > 0) verdict.text(node._(`meshtastic.${name}.invalid`, { number }));
    else if (entries.length > 0) verdict.text(node._('meshtastic.entries', { count: entries.length }));
    else verdict.text(wasStored && !text ? node._('meshtastic.removing') : '');
    verdict.css('color', number > 0 ? 'var(--red-ui-text-color-error)' : '');
  }

  input.toggle(!wasStored).on('input', check);
  stored.toggle(wasStored);
  stored.find('button').on('click', () => {
    stored.hide();
    input.val('').show().trigger('focus');
    check();
  });
  check();
}

RED.nodes.registerType('field-meshtastic', {
  category: 'fieldstation',
  color: COLOURS.protocol,
  icon: 'font-awesome/fa-podcast',
  paletteLabel: 'meshtastic',
  inputs: 1,
  outputs: 1,
  defaults: { name: { value: '' } },
  credentials: { channels: { type: 'password' }, privateKey: { type: 'password' } },
  label() {
    return this.name || this._('meshtastic.label');
  },
  outputLabels() {
    return this._('meshtastic.output');
  },
  oneditprepare() {
    prepareSecret(this, 'channels', looksLikeChannel);
    prepareSecret(this, 'privateKey', looksLikePrivateKey);
  },
});

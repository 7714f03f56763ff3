import { COLOURS } from '../../editor-ui/node-editor/palette.js';

/** What the editor puts in the field of a stored secret. Left there, it keeps the secret. */
const STORED = '__PWRD__';
/** Catches slips while typing; the deploy has the last word. */
const SOUND_LINE = /^\s*$|^\$\{[^}]+\}$|^\s*(?:meshcore:)?[0-9a-f]{12,64}\s*=.{0,15}$/i;

function preparePasswords(node: EditorNode): void {
  const input = $('#node-input-passwords');
  const stored = $('#meshcore-passwords-stored');
  const verdict = $('#meshcore-passwords-verdict');
  const wasStored = input.val() === STORED;

  function check(): void {
    const text = String(input.val());
    const number = text.split('\n').findIndex((line) => !SOUND_LINE.test(line)) + 1;
    if (number > 0) verdict.text(node._('meshcore.passwords.invalid', { number }));
    else verdict.text(wasStored && !text ? node._('meshcore.removing') : '');
    verdict.css('color', number > 0 ? 'var(--red-ui-text-color-error)' : '');
  }

  input.toggle(!wasStored).on('input', check);
  stored.toggle(wasStored);
  stored.find('button').on('click', () => {
    stored.hide();
    input.val('').show().trigger('focus');
    check();
  });
}

RED.nodes.registerType('field-meshcore', {
  category: 'fieldstation',
  color: COLOURS.protocol,
  icon: 'font-awesome/fa-share-alt',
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

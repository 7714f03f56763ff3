import { brokerProperty, showRowsBy, siteProperty, textCheck } from '../../editor-ui/node-editor/form.js';
import { COLOURS } from '../../editor-ui/node-editor/palette.js';
import type { TestResult } from '../../runtime/model/api/notifications.js';

const CHANGES = [
  'raised',
  'cleared',
  'reminded',
  'escalated',
  'unshelved',
  'shelved',
  'acknowledged',
  'lapsed',
];
const KINDS = ['position', 'reading', 'sighting', 'identity', 'message', 'event'];

/** What the runtime takes for a setting that a flow leaves out. */
const FALLBACKS = {
  channel: 'webhook',
  format: 'standard',
  security: 'starttls',
  minLevel: 'info',
  changes: 'raised,cleared,reminded,escalated,unshelved',
  kinds: KINDS.join(),
};
type Settings = Partial<typeof FALLBACKS> & { includePrivate?: boolean };

const isPort = (text: string): boolean =>
  /^\d*$/.test(text) && Number(text || 1) >= 1 && Number(text) <= 65535;

function offerTest(node: EditorNode): void {
  const button = $('#field-notify-test');
  const show = (text: string): void => void $('#field-notify-result').text(text);
  // A result says nothing of settings that were changed after it.
  button.closest('form').on('input', () => show(node._('test.hint')));
  button.on('click', () => {
    button.prop('disabled', true);
    show(node._('test.sending'));
    void $.post(`field-notify/${encodeURIComponent(node.id)}/test`)
      .done(({ delivered, detail }: TestResult) =>
        show([delivered && node._('test.delivered'), detail].filter(Boolean).join('. ')),
      )
      .fail(() => show(node._('test.noAnswer')))
      .always(() => button.prop('disabled', false));
  });
}

RED.nodes.registerType<Settings>('field-notify', {
  category: 'fieldstation',
  color: COLOURS.feature,
  icon: 'font-awesome/fa-paper-plane',
  align: 'right',
  paletteLabel: 'notify',
  inputs: 1,
  outputs: 0,
  defaults: {
    name: { value: '' },
    site: siteProperty,
    channel: { value: FALLBACKS.channel },
    format: { value: FALLBACKS.format },
    host: { value: '' },
    port: { value: '', validate: textCheck(isPort, 'invalid.port') },
    security: { value: FALLBACKS.security },
    from: { value: '' },
    to: { value: '' },
    broker: { ...brokerProperty, required: false },
    topic: { value: '', validate: textCheck((text) => !/[+#]/.test(text), 'invalid.topic') },
    caFile: { value: '' },
    certFile: { value: '' },
    keyFile: { value: '' },
    changes: { value: FALLBACKS.changes },
    minLevel: { value: FALLBACKS.minLevel },
    kinds: { value: FALLBACKS.kinds },
    events: { value: '' },
    includePrivate: { value: true },
  },
  credentials: {
    url: { type: 'password' },
    secret: { type: 'password' },
    token: { type: 'password' },
    username: { type: 'text' },
    password: { type: 'password' },
    keyPassphrase: { type: 'password' },
  },
  label() {
    return this.name || this._('label', { channel: this._(`channels.${this.channel || FALLBACKS.channel}`) });
  },
  oneditprepare() {
    for (const name of Object.keys(FALLBACKS) as (keyof typeof FALLBACKS)[]) {
      $(`#node-input-${name}`).val(this[name] || FALLBACKS[name]);
    }
    $('#node-input-includePrivate').prop('checked', this.includePrivate ?? true);
    $('#node-input-changes').typedInput({ types: [{ value: 'changes', multiple: true, options: CHANGES }] });
    $('#node-input-kinds').typedInput({ types: [{ value: 'kinds', multiple: true, options: KINDS }] });
    showRowsBy('#node-input-channel');
    offerTest(this);
  },
});

import { showRowsBy } from '../../editor-ui/node-editor/form.js';

interface Settings {
  mode?: string;
  host?: string;
  port?: string | number;
  url?: string;
  certFile?: string;
  keyFile?: string;
  verifyCertificate?: boolean;
  tlsPort?: string | number;
  tlsCertFile?: string;
  tlsKeyFile?: string;
}
type BrokerNode = EditorNode & Settings;

const HOST = /^([\w.-]*|[\da-f]*:[\da-f]*:[\da-f:.]*)$/i;
const BROKER_URL = /^(mqtts?|wss?):\/\/([^/@\s]*@)?(\[[\da-f:.]+\]|[^/:@?\s]+)(:\d{1,5})?([/?][^@\s]*)?$/i;
const PASSWORD_IN_URL = /^(\w+:\/\/)?[^:@]*:(?!\/\/).+@/;
/** A variable may hold a secure URL too. */
const MAY_USE_TLS = /^(mqtts:|wss:|\$\{)/i;

let editedId: string | undefined;

const inputOf = (setting: keyof Settings): JQuery => $(`#node-config-input-${setting}`);

/** While a node's form is open, its properties still hold what was last saved. */
function currentValue(node: BrokerNode, setting: keyof Settings): string {
  const typed = node.id === editedId ? inputOf(setting).val() : undefined;
  return String(typed ?? node[setting] ?? '');
}

/** `faultOf` returns a key under `invalid`, if any. Node-RED itself accepts a `${VARIABLE}` without asking. */
function rule(
  faultOf: (value: string, node: BrokerNode) => string | false,
): EditorProperty<BrokerNode>['validate'] {
  // The editor shows a returned reason only if the function declares both parameters.
  return function (value, _options) {
    const fault = faultOf(String(value ?? ''), this);
    return !fault || this._(`invalid.${fault}`);
  };
}

const isIn = (node: BrokerNode, mode: string): boolean => currentValue(node, 'mode') === mode;
const usesTls = (node: BrokerNode): boolean =>
  isIn(node, 'external') && MAY_USE_TLS.test(currentValue(node, 'url'));
const isPort = (text: string): boolean => /^\d+$/.test(text) && Number(text) >= 1 && Number(text) <= 65535;

const isEmbedded = (node: BrokerNode): boolean => isIn(node, 'embedded');
const portRule = rule((port, node) => isEmbedded(node) && port !== '' && !isPort(port) && 'port');

function neededWith(other: keyof Settings, applies = usesTls): EditorProperty<BrokerNode>['validate'] {
  return rule((file, node) => applies(node) && !file && currentValue(node, other) !== '' && 'pair');
}

RED.nodes.registerType<Settings>('field-broker', {
  category: 'config',
  defaults: {
    name: { value: '' },
    mode: { value: 'default' },
    host: {
      value: '127.0.0.1',
      validate: rule((host, node) => isIn(node, 'embedded') && !HOST.test(host) && 'host'),
    },
    port: { value: 1883, validate: portRule },
    tlsPort: { value: '', validate: portRule },
    tlsCertFile: { value: '', validate: neededWith('tlsKeyFile', isEmbedded) },
    tlsKeyFile: { value: '', validate: neededWith('tlsCertFile', isEmbedded) },
    allowAnonymous: { value: false },
    url: {
      value: '',
      validate: rule((url, node) => {
        // In every mode, since a hidden row is saved too.
        if (PASSWORD_IN_URL.test(url)) return 'urlPassword';
        return isIn(node, 'external') && !BROKER_URL.test(url) && 'url';
      }),
    },
    protocolVersion: { value: 4 },
    clientId: { value: '' },
    caFile: { value: '' },
    certFile: { value: '', validate: neededWith('keyFile') },
    keyFile: { value: '', validate: neededWith('certFile') },
    verifyCertificate: { value: true },
  },
  credentials: {
    username: { type: 'text' },
    password: { type: 'password' },
    keyPassphrase: { type: 'password' },
    tlsPassphrase: { type: 'password' },
  },
  label() {
    if (this.name) return this.name;
    if (this.mode === 'embedded') return `${this.host || '127.0.0.1'}:${this.port || 1883}`;
    if (this.mode === 'external' && this.url) return this.url.replace(/\/\/.*@/, '//').replace(/\?.*/, '');
    return this._('modes.default');
  },
  oneditprepare() {
    editedId = this.id;
    // A flow written by hand may leave these out. The form must then show what the runtime does.
    inputOf('mode').val(this.mode || 'default');
    inputOf('verifyCertificate').prop('checked', this.verifyCertificate ?? true);

    showRowsBy('#node-config-input-mode');
    inputOf('url')
      .on(
        'input change',
        () => void $('#field-broker-tls').toggle(MAY_USE_TLS.test(currentValue(this, 'url'))),
      )
      .trigger('change');
  },
});

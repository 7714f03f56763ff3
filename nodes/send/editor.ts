import { suggestCommands } from '../../editor-ui/node-editor/command-suggestions.js';
import { siteProperty, textCheck } from '../../editor-ui/node-editor/form.js';
import { COLOURS } from '../../editor-ui/node-editor/palette.js';

interface Row {
  name: string;
  value: string;
  type: string;
}

/** The parts of Node-RED's widgets that only this form uses. */
interface Widgets {
  editableList(options: object): void;
  editableList(action: 'addItems', rows: Row[]): void;
  editableList(action: 'items'): JQuery;
  typedInput(part: 'type' | 'value', value?: string): string;
}

const VALUE_TYPES = ['str', 'num', 'bool', 'json', 'msg', 'flow', 'global', 'env'];

const widgets = (element: JQuery): Widgets => element as unknown as Widgets;
const list = (): Widgets => widgets($('#field-send-params'));

function addRow(
  node: EditorNode,
  container: JQuery,
  { name = '', value = '', type = 'str' }: Partial<Row>,
): void {
  const label = node._('paramName');
  container.css({ display: 'flex', gap: '6px' });
  $('<input>', { type: 'text', class: 'param-name', placeholder: label, 'aria-label': label })
    .css({ width: '35%' })
    .val(name)
    .appendTo(container);
  const input = $('<input>', { type: 'text', class: 'param-value' })
    .css({ width: '65%' })
    .appendTo(container);
  input.typedInput({ types: VALUE_TYPES, default: type });
  widgets(input).typedInput('value', value);
}

function readRow(element: HTMLElement): Row {
  const input = widgets($(element).find('.param-value'));
  const name = String($(element).find('.param-name').val()).trim();
  return { name, value: input.typedInput('value'), type: input.typedInput('type') };
}

RED.nodes.registerType<{ command: string; params?: Row[] }>('field-send', {
  category: 'fieldstation',
  color: COLOURS.feature,
  icon: 'font-awesome/fa-bolt',
  paletteLabel: 'send',
  inputs: 1,
  outputs: 2,
  outputLabels(index) {
    return this._(index === 0 ? 'outputs.succeeded' : 'outputs.failed');
  },
  defaults: {
    name: { value: '' },
    site: siteProperty,
    entity: {
      value: '',
      validate: textCheck((text) => /^([a-z][a-z0-9-]*:.+)?$/.test(text), 'invalidEntity'),
    },
    command: { value: '' },
    params: { value: [] },
    link: { value: '' },
  },
  credentials: { secret: { type: 'password' } },
  label() {
    return this.name || this.command || 'send';
  },
  oneditprepare() {
    list().editableList({
      removable: true,
      addButton: this._('addParam'),
      addItem: (container: JQuery, _index: number, row: Partial<Row>) => addRow(this, container, row),
    });
    list().editableList('addItems', this.params ?? []);
    suggestCommands(this);
  },
  oneditsave() {
    const rows = list()
      .editableList('items')
      .toArray()
      .map((item) => readRow($(item).get(0)!));
    this.params = rows.filter(({ name }) => name);
  },
});

import { positiveNumber, showRowsBy, siteProperty } from '../../editor-ui/node-editor/form.js';
import { COLOURS } from '../../editor-ui/node-editor/palette.js';

RED.nodes.registerType<{ question: string }>('field-query', {
  category: 'fieldstation',
  color: COLOURS.store,
  icon: 'font-awesome/fa-search',
  paletteLabel: 'query',
  inputs: 1,
  outputs: 1,
  defaults: {
    name: { value: '' },
    site: siteProperty,
    question: { value: 'entities' },
    entity: { value: '' },
    entityType: { value: 'str' },
    kind: { value: '' },
    metric: { value: '' },
    search: { value: '' },
    lastMinutes: { value: '', validate: positiveNumber },
    limit: { value: '', validate: positiveNumber },
  },
  label() {
    return this.name || this._(`label.${this.question}`);
  },
  oneditprepare() {
    $('#node-input-entity').typedInput({
      types: ['str', 'msg', 'flow', 'global', 'env'],
      typeField: '#node-input-entityType',
    });
    showRowsBy('#node-input-question');
  },
});

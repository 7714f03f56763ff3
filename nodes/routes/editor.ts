import { type BoundaryField, createBoundaryField } from '../../editor-ui/node-editor/fence-resource.js';
import { positiveNumber, siteProperty } from '../../editor-ui/node-editor/form.js';
import { COLOURS } from '../../editor-ui/node-editor/palette.js';

const MIN_HEIGHT_PX = 380;

RED.nodes.registerType<{ boundary?: BoundaryField['value'] | '' }>('field-routes', {
  category: 'fieldstation',
  color: COLOURS.feature,
  icon: 'font-awesome/fa-random',
  paletteLabel: 'routes',
  inputs: 1,
  outputs: 2,
  defaults: {
    name: { value: '' },
    site: siteProperty,
    maxHopKm: { value: 100, validate: positiveNumber },
    infrastructureOnly: { value: false },
    boundary: { value: '' },
  },
  label() {
    return this.name || this._('routes.label');
  },
  outputLabels(index) {
    return this._(index === 0 ? 'routes.routesOutput' : 'routes.eventsOutput');
  },
  oneditprepare() {
    const holder = $('#routes-boundary');
    createBoundaryField(this.boundary || undefined).then(
      (field) => holder.empty().append(field),
      () => holder.text(this._('routes.loadFailed')),
    );
  },
  oneditsave() {
    // Without the field, the boundary stays as it was.
    const field = document.querySelector<BoundaryField>('#routes-boundary fs-boundary-field');
    if (field) this.boundary = field.value ?? '';
  },
  oneditresize({ height }) {
    const holder = $('#routes-boundary');
    const above = holder.offset()!.top - holder.closest('form').offset()!.top;
    holder.height(Math.max(MIN_HEIGHT_PX, height - above));
  },
});

import { createFenceField, type FenceField } from '../../editor-ui/node-editor/fence-resource.js';
import { siteProperty } from '../../editor-ui/node-editor/form.js';
import { COLOURS } from '../../editor-ui/node-editor/palette.js';
import type { Geofence } from '../../runtime/model/geofence.js';

const MIN_HEIGHT_PX = 420;

RED.nodes.registerType<{ fences?: readonly Geofence[] }>('field-geofence', {
  category: 'fieldstation',
  color: COLOURS.feature,
  icon: 'font-awesome/fa-object-ungroup',
  paletteLabel: 'geofence',
  inputs: 1,
  outputs: 1,
  defaults: { name: { value: '' }, site: { ...siteProperty, required: false }, fences: { value: [] } },
  label() {
    return this.name || this._('geofence.label');
  },
  outputLabels() {
    return this._('geofence.output');
  },
  oneditprepare() {
    const holder = $('#geofence-fences');
    createFenceField(this.fences ?? []).then(
      (field) => holder.empty().append(field),
      () => holder.text(this._('geofence.loadFailed')),
    );
  },
  oneditsave() {
    // Without the field, the fences stay as they were.
    const field = document.querySelector<FenceField>('#geofence-fences fs-fence-field');
    if (field) this.fences = field.result;
  },
  oneditresize({ height }) {
    const holder = $('#geofence-fences');
    const above = holder.offset()!.top - holder.closest('form').offset()!.top;
    holder.height(Math.max(MIN_HEIGHT_PX, height - above));
  },
});

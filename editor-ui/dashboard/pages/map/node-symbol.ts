import { html, type TemplateResult } from 'lit';
import { STATUS_COLORS } from '../../../components/map/layers/node-icons.js';
import { SHAPE_VIEW_BOX, shapeOf } from '../../../components/map/shapes.js';
import type { DeviceStatus } from '../../store/devices/index.js';

/** A network's marker, for lists and legends. */
export function nodeSymbol(namespace: string, status: DeviceStatus = 'unknown'): TemplateResult {
  return html`<svg width="18" height="18" viewBox=${SHAPE_VIEW_BOX} aria-hidden="true">
    <path d=${shapeOf(namespace)} fill=${STATUS_COLORS[status]} />
  </svg>`;
}

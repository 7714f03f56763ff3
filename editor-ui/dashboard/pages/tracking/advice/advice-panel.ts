import { LitElement } from 'lit';
import { customElement, property } from 'lit/decorators.js';
import type { TrackingSite } from '../../../../../runtime/model/tracking.js';
import type { MapView } from '../../../../components/map/map.js';

@customElement('fs-advice-panel')
export class AdvicePanel extends LitElement {
  @property({ attribute: false }) view!: MapView;
  @property({ attribute: false }) site?: TrackingSite;
}

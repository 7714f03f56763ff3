import { LitElement } from 'lit';
import { customElement } from 'lit/decorators.js';

@customElement('fs-floor-plan-panel')
export class FloorPlanPanel extends LitElement {}

import { LitElement } from 'lit';
import { customElement } from 'lit/decorators.js';

@customElement('fs-detectors-tab')
export class DetectorsTab extends LitElement {}

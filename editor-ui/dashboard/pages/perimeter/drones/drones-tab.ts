import { LitElement } from 'lit';
import { customElement } from 'lit/decorators.js';

@customElement('fs-drones-tab')
export class DronesTab extends LitElement {}

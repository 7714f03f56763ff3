import { LitElement } from 'lit';
import { customElement } from 'lit/decorators.js';

@customElement('fs-targets-panel')
export class TargetsPanel extends LitElement {}

import { LitElement } from 'lit';
import { customElement } from 'lit/decorators.js';

@customElement('fs-targets-tab')
export class TargetsTab extends LitElement {}

import { LitElement } from 'lit';
import { customElement } from 'lit/decorators.js';

@customElement('fs-inventory-tab')
export class InventoryTab extends LitElement {}

import { html, LitElement, type TemplateResult } from 'lit';
import { customElement } from 'lit/decorators.js';
import { baseStyles, listenToWindow } from '../../components/index.js';
import { t } from '../../i18n/index.js';
import { opensOnArrival, setOpensOnArrival } from './arrivals.js';

/** Whether a new drone opens its drawer in this browser. */
@customElement('fs-arrival-switch')
export class ArrivalSwitch extends LitElement {
  static override styles = baseStyles;

  constructor() {
    super();
    // The drawer has one too, and closing it changes the address.
    for (const type of ['hashchange', 'storage']) listenToWindow(this, type, () => this.requestUpdate());
  }

  private change({ detail }: CustomEvent<boolean>): void {
    setOpensOnArrival(detail);
    this.requestUpdate();
  }

  override render(): TemplateResult {
    return html`<fs-switch
      label=${t('drones.openOnArrival')}
      .checked=${opensOnArrival()}
      @change=${this.change}
    ></fs-switch>`;
  }
}

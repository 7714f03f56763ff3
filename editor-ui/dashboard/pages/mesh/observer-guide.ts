import { html, LitElement, nothing, type TemplateResult } from 'lit';
import { customElement } from 'lit/decorators.js';
import { baseStyles } from '../../../components/index.js';
import { t } from '../../../i18n/index.js';
import { useStatus } from '../../store/status/index.js';
import { DEFAULT_BROKER, findBroker, hostForDevices, NETWORK_FLAGS } from '../overview/broker-address.js';
import { stepStyles } from '../overview/step-styles.js';

@customElement('fs-observer-guide')
export class ObserverGuide extends LitElement {
  static override styles = [baseStyles, stepStyles];

  private readonly status = useStatus(this);

  private renderNetworkStep(): TemplateResult {
    return html`<li>
      <h3>${t('connect.network')}</h3>
      <p class="muted">${t('connect.networkHint')}</p>
      <fs-snippet .text=${NETWORK_FLAGS}></fs-snippet>
    </li>`;
  }

  override render(): TemplateResult {
    const broker = findBroker(this.status.state.sources) ?? DEFAULT_BROKER;
    const host = hostForDevices(broker, location.hostname) ?? t('connect.gatewayAddress');
    return html`<fs-card heading=${t('mesh.guide')}>
      <p class="muted">${t('mesh.guideIntro')}</p>
      <ol>
        ${broker.scheme === 'mqtt' ? this.renderNetworkStep() : nothing}
        <li>
          <h3>${t('mesh.guideObserver')}</h3>
          <p class="muted">${t('mesh.guideObserverHint')}</p>
          <fs-snippet .text=${`${broker.scheme}://${host}:${broker.port}${broker.path}`}></fs-snippet>
        </li>
        <li>
          <h3>${t('mesh.guideRadio')}</h3>
          <p class="muted">${t('mesh.guideRadioHint')}</p>
          <fs-snippet text="--radio meshcore:/dev/ttyUSB0"></fs-snippet>
        </li>
        <li>
          <h3>${t('mesh.guideAdverts')}</h3>
          <p class="muted">${t('mesh.guideAdvertsHint')}</p>
        </li>
      </ol>
    </fs-card>`;
  }
}

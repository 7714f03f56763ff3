import { html, LitElement, type TemplateResult } from 'lit';
import { customElement } from 'lit/decorators.js';
import { keyed } from 'lit/directives/keyed.js';
import { baseStyles } from '../../../components/index.js';
import { t } from '../../../i18n/index.js';
import { hrefTo, replaceQuery, usePlace } from '../../router.js';
import { deviceName, useDevices } from '../../store/devices/index.js';
import './config-wizard.js';
import './node-chooser.js';
import { renderSteps } from './steps.js';

const isSensorNode = (entity: string): boolean => /^cbor:./.test(entity);

/** `?node=<entity>` opens the wizard for one node. */
@customElement('fs-commissioning-page')
export class CommissioningPage extends LitElement {
  static override styles = baseStyles;

  private readonly place = usePlace(this);
  private readonly devices = useDevices(this);

  /** A link may name the node as `device`, which would otherwise open its drawer over the wizard. */
  protected override willUpdate(): void {
    const device = this.place.param('device');
    if (isSensorNode(device) && !this.place.param('node')) replaceQuery({ node: device, device: undefined });
  }

  override render(): TemplateResult {
    const node = this.place.param('node');
    if (!isSensorNode(node))
      return html`<div class="stack">
        <fs-page-header
          heading=${t('commissioning.title')}
          description=${t('commissioning.description')}
        ></fs-page-header>
        ${renderSteps('node')}
        <fs-node-chooser></fs-node-chooser>
      </div>`;
    return html`<div class="stack">
      <fs-page-header heading=${t('commissioning.title')} description=${deviceName(this.devices.state, node)}>
        <fs-button href=${hrefTo('/commissioning')}>${t('commissioning.anotherNode')}</fs-button>
      </fs-page-header>
      ${keyed(node, html`<fs-config-wizard entity=${node}></fs-config-wizard>`)}
    </div>`;
  }
}

import { css, html, LitElement, type TemplateResult } from 'lit';
import { customElement, property } from 'lit/decorators.js';
import type { Entity } from '../../../runtime/model/entity.js';
import '../../components/field-tree.js';
import { baseStyles, dataStyles } from '../../components/index.js';
import { formatDateTime, formatDuration, type LabelKey, t } from '../../i18n/index.js';
import { describeFix } from '../observations/describe.js';
import { hrefTo } from '../router.js';
import { deviceName, useDevices } from '../store/devices/index.js';
import { may, useSession } from '../store/session/index.js';
import { showsModule } from '../store/settings/index.js';

@customElement('fs-device-details')
export class DeviceDetails extends LitElement {
  static override styles = [
    baseStyles,
    dataStyles,
    css`
      h3 {
        margin: var(--space-2) 0 var(--space-3);
      }
      fs-section {
        margin-top: var(--space-2);
      }
      .toolbar {
        gap: var(--space-1);
      }
    `,
  ];

  @property({ attribute: false }) device!: Entity;
  private readonly devices = useDevices(this);
  private readonly session = useSession(this);

  override render(): TemplateResult {
    const {
      id,
      namespace,
      alias,
      reportedName,
      zone,
      model,
      role,
      firmware,
      position,
      tags,
      periodMs,
      firstSeen,
      attributes = {},
    } = this.device;
    const facts: [LabelKey, unknown][] = [
      ['device.id', html`<code>${id}</code>`],
      ['device.reportedName', alias && reportedName],
      ['station.zone', zone],
      ['device.model', model],
      ['device.role', role],
      ['device.firmware', firmware],
      ['device.position', position && describeFix(position)],
      [
        'device.estimatedFrom',
        position?.receivers?.map((receiver) => deviceName(this.devices.state, receiver)).join(', '),
      ],
      [
        'device.tags',
        tags.length > 0 &&
          html`<div class="toolbar">${tags.map((tag) => html`<fs-badge>${tag}</fs-badge>`)}</div>`,
      ],
      ['device.period', formatDuration(periodMs)],
      ['device.firstSeen', formatDateTime(firstSeen)],
      [
        'device.config',
        namespace === 'cbor' &&
          showsModule('commissioning') &&
          may(this.session.state, 'operator') &&
          html`<a href=${hrefTo('/commissioning', { node: id })}>${t('device.commission')}</a>`,
      ],
    ];
    return html`
      <h3>${t('device.details')}</h3>
      <dl class="facts">
        ${facts
          .filter(([, value]) => value)
          .map(
            ([label, value]) =>
              html`<dt>${t(label)}</dt>
                <dd>${value}</dd>`,
          )}
      </dl>
      <fs-section heading=${t('device.attributes')} ?hidden=${Object.keys(attributes).length === 0}
        ><fs-field-tree .fields=${attributes}></fs-field-tree
      ></fs-section>
    `;
  }
}

import { css, html, LitElement, type PropertyValues, type TemplateResult } from 'lit';
import { customElement, property, state } from 'lit/decorators.js';
import type { Kind } from '../../../runtime/model/observation.js';
import { baseStyles } from '../../components/index.js';
import { t } from '../../i18n/index.js';
import { KIND_ICONS } from '../observations/describe.js';
import '../observations/observation-list.js';
import { isEmpty, renderTimelineEnd } from '../observations/timeline-end.js';
import { watchObservations } from '../store/live/index.js';
import { useHistory } from '../store/timeline/index.js';

const KINDS = Object.keys(KIND_ICONS) as Kind[];

@customElement('fs-device-history')
export class DeviceHistory extends LitElement {
  static override styles = [
    baseStyles,
    css`
      .stack {
        gap: var(--space-2);
      }
      fs-select {
        justify-self: start;
      }
    `,
  ];

  @property() deviceId = '';
  @state() private kind: Kind | '' = '';
  private readonly history = useHistory(this);

  constructor() {
    super();
    watchObservations(this, ({ gap }) => {
      if (gap && !this.history.state.loading) void this.history.loadNewest();
    });
  }

  protected override willUpdate(changed: PropertyValues): void {
    if (changed.has('deviceId') || changed.has('kind'))
      void this.history.open({ entity: this.deviceId, kind: this.kind || undefined });
  }

  override render(): TemplateResult {
    const options = [
      { value: '', label: t('observations.allKinds') },
      ...KINDS.map((value) => ({ value, label: t(`observations.kind.${value}`) })),
    ];
    return html`<div class="stack">
      <fs-select
        compact
        label=${t('observations.kind')}
        .options=${options}
        .value=${this.kind}
        @change=${(event: CustomEvent<Kind | ''>) => (this.kind = event.detail)}
      ></fs-select>
      ${
        isEmpty(this.history.state)
          ? html`<fs-empty-state icon="clock" heading=${t('device.noHistory')}></fs-empty-state>`
          : html`<fs-observation-list .observations=${this.history.state.items}></fs-observation-list>`
      }
      ${renderTimelineEnd(this.history)}
    </div>`;
  }
}

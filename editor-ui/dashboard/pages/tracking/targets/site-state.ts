import { css, html, LitElement, nothing, type TemplateResult } from 'lit';
import { customElement, property, state } from 'lit/decorators.js';
import { baseStyles, now } from '../../../../components/index.js';
import { formatDistance, MINUTE, t } from '../../../../i18n/index.js';
import { listNames } from '../../../observations/describe.js';
import { hrefWith } from '../../../router.js';
import { deviceName, useDevices } from '../../../store/devices/index.js';
import { may, useSession } from '../../../store/session/index.js';
import { type TrackingSite, useTracking } from '../../../store/tracking/index.js';
import { succeeded } from '../../../store/wrappers.js';
import { listStyles } from '../list-styles.js';

const SILENT_AFTER_MS = 5 * MINUTE;

/** How a site is doing, in plain words. */
@customElement('fs-site-state')
export class SiteState extends LitElement {
  static override styles = [
    baseStyles,
    listStyles,
    css`
      section > fs-button {
        justify-self: start;
      }
    `,
  ];

  @property({ attribute: false }) site?: TrackingSite;
  @state() private asking = false;

  private readonly tracking = useTracking(this);
  private readonly devices = useDevices(this);
  private readonly session = useSession(this);

  private get editable(): boolean {
    return may(this.session.state, 'operator');
  }

  private names(ids: readonly string[]): string {
    return listNames(ids.map((id) => deviceName(this.devices.state, id)));
  }

  private forget(): void {
    this.asking = false;
    void succeeded(this.tracking.forget());
  }

  private describeReceivers({ receivers, spacingM }: TrackingSite): string {
    const silent = receivers.filter(({ lastHeardAt }) => now() - (lastHeardAt ?? 0) > SILENT_AFTER_MS);
    const total = receivers.length;
    const surveyed = receivers.filter((receiver) => receiver.surveyed).length;
    return [
      t('tracking.heard', { heard: total - silent.length, total }),
      silent.length > 0 &&
        silent.length < total &&
        t('tracking.silent', { names: this.names(silent.map(({ id }) => id)) }),
      total > 1 && t('tracking.spacing', { distance: formatDistance(spacingM) }),
      surveyed > 0 && t('tracking.surveyed', { surveyed, total }),
    ]
      .filter(Boolean)
      .join(' ');
  }

  private renderUnplaced(ids: string[]): TemplateResult {
    return html`<fs-notice tone="warn">
      ${t('tracking.unplaced', { count: ids.length, names: this.names(ids) })}
      <a href=${hrefWith({ panel: 'plan' })} ?hidden=${!this.editable}>${t('tracking.place')}</a>
    </fs-notice>`;
  }

  private renderLearning({ trust }: TrackingSite): TemplateResult {
    const level = trust < 1 / 3 ? 'little' : trust < 2 / 3 ? 'some' : 'much';
    return html`<section class="stack">
      <h3>${t('tracking.learning')}</h3>
      <fs-meter .parts=${[{ value: trust, tone: 'accent' }]}></fs-meter>
      <p class="muted">${t(`tracking.learnt.${level}`)}</p>
      <fs-button compact icon="undo" ?hidden=${!this.editable} @click=${() => (this.asking = true)}
        >${t('tracking.forget')}</fs-button
      >
    </section>`;
  }

  private renderConfirm(): TemplateResult {
    return html`<fs-confirm
      heading=${t('tracking.forget')}
      action=${t('tracking.forgetAction')}
      @confirm=${this.forget}
      @close=${() => (this.asking = false)}
      >${t('tracking.forgetText')}</fs-confirm
    >`;
  }

  override render(): TemplateResult {
    const { site } = this;
    const { unplaced = [], methods = [] } = this.tracking.state.status ?? {};
    return html`<div class="stack">
        <section class="stack">
          <h3>${t('tracking.receivers')}</h3>
          <p class="muted wrap">${site ? this.describeReceivers(site) : t('tracking.noReceivers')}</p>
          ${unplaced.length > 0 ? this.renderUnplaced(unplaced) : nothing}
        </section>
        ${site && methods.includes('filter') ? this.renderLearning(site) : nothing}
      </div>
      ${this.asking ? this.renderConfirm() : nothing}`;
  }
}

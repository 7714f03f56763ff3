import { css, html, LitElement, nothing, type PropertyValues, type TemplateResult } from 'lit';
import { customElement, property, state } from 'lit/decorators.js';
import { baseStyles, now } from '../../components/index.js';
import { formatDateTime, t } from '../../i18n/index.js';
import { useStation } from '../store/station/index.js';
import { succeeded } from '../store/wrappers.js';

/** The token with which a smart-home device reports over HTTP. */
@customElement('fs-device-token')
export class DeviceToken extends LitElement {
  static override styles = [
    baseStyles,
    css`
      :host {
        display: contents;
      }
      section {
        margin-top: var(--space-2);
        padding-top: var(--space-5);
        border-top: 1px solid var(--color-border-base);
      }
    `,
  ];

  @property() deviceId = '';
  /** Undefined until that is known, and for a device that the station does not have. */
  @state() private issuedAt?: number | null;
  @state() private token?: string;
  @state() private asking?: 'renew' | 'revoke';
  @state() private busy = false;
  private readonly station = useStation(this);

  protected override willUpdate(changed: PropertyValues<this>): void {
    if (!changed.has('deviceId')) return;
    const { deviceId } = this;
    this.issuedAt = this.token = undefined;
    void succeeded(
      this.station.readToken(deviceId).then(({ issuedAt }) => {
        if (deviceId === this.deviceId) this.issuedAt = issuedAt;
      }),
    );
  }

  private async change(work: () => Promise<void>): Promise<void> {
    this.busy = true;
    await succeeded(work());
    this.busy = false;
    this.asking = undefined;
  }

  private readonly issue = async (): Promise<void> => {
    this.token = (await this.station.issueToken(this.deviceId)).token;
    this.issuedAt = now();
  };

  private readonly revoke = async (): Promise<void> => {
    await this.station.revokeToken(this.deviceId);
    this.token = undefined;
    this.issuedAt = null;
  };

  private renderQuestion(action: 'renew' | 'revoke'): TemplateResult {
    return html`<fs-confirm
      heading=${t(`station.${action}Title`)}
      action=${t(`station.${action}`)}
      ?busy=${this.busy}
      @confirm=${() => this.change(action === 'renew' ? this.issue : this.revoke)}
      @close=${() => (this.asking = undefined)}
      >${t('station.tokenEnds')}</fs-confirm
    >`;
  }

  private renderIssued(issuedAt: number): TemplateResult {
    return html`
      ${
        this.token
          ? html`<fs-snippet .text=${this.token}></fs-snippet>
              <fs-notice tone="warn">${t('station.tokenOnce')}</fs-notice>`
          : nothing
      }
      <div class="row">
        <p class="grow muted small">${t('station.tokenIssued', { time: formatDateTime(issuedAt) })}</p>
        <fs-button @click=${() => (this.asking = 'renew')}>${t('station.renew')}</fs-button>
        <fs-button @click=${() => (this.asking = 'revoke')}>${t('station.revoke')}</fs-button>
      </div>
    `;
  }

  override render(): TemplateResult | typeof nothing {
    const { issuedAt } = this;
    if (issuedAt === undefined) return nothing;
    return html`<section class="stack">
        <div class="row">
          <div class="grow">
            <h3>${t('station.token')}</h3>
            <p class="muted small">${t('station.tokenHint')}</p>
          </div>
          ${issuedAt === null ? html`<fs-button ?busy=${this.busy} @click=${() => this.change(this.issue)}>${t('station.issue')}</fs-button>` : nothing}
        </div>
        ${issuedAt === null ? nothing : this.renderIssued(issuedAt)}
      </section>
      ${this.asking ? this.renderQuestion(this.asking) : nothing}`;
  }
}

import { css, html, LitElement, nothing, type TemplateResult } from 'lit';
import { customElement, state } from 'lit/decorators.js';
import { repeat } from 'lit/directives/repeat.js';
import type { WaitingDevice } from '../../../../runtime/model/api/station.js';
import { baseStyles } from '../../../components/index.js';
import { humanize, t } from '../../../i18n/index.js';
import { may, useSession } from '../../store/session/index.js';
import { useStation } from '../../store/station/index.js';
import { succeeded } from '../../store/wrappers.js';

/** More would push the site's own devices off the screen. */
const SHOWN_AT_FIRST = 3;

/** A notice for each smart-home device that waits to be adopted. */
@customElement('fs-waiting-devices')
export class WaitingDevices extends LitElement {
  static override styles = [
    baseStyles,
    css`
      :host {
        display: contents;
      }
      section {
        display: grid;
        grid-template-columns: minmax(0, 1fr);
        gap: var(--space-2);
      }
      .more {
        justify-self: start;
      }
    `,
  ];

  private readonly station = useStation(this);
  private readonly session = useSession(this);
  @state() private adopting?: string;
  @state() private showsAll = false;
  private loadedRevision?: number | null;

  protected override willUpdate(): void {
    const { revision } = this.station.state;
    if (revision === this.loadedRevision) return;
    this.loadedRevision = revision;
    void this.station.loadWaiting();
  }

  private async adopt(externalId: string): Promise<void> {
    this.adopting = externalId;
    await succeeded(this.station.adopt(externalId));
    this.adopting = undefined;
  }

  private renderActions(externalId: string): TemplateResult {
    return html`<div slot="action" class="row">
      <fs-button
        compact
        variant="primary"
        ?busy=${this.adopting === externalId}
        @click=${() => this.adopt(externalId)}
        >${t('station.adopt')}</fs-button
      >
      <fs-button
        compact
        variant="ghost"
        icon="close"
        label=${t('station.dismiss')}
        @click=${() => succeeded(this.station.dismiss(externalId))}
      ></fs-button>
    </div>`;
  }

  private renderDevice({ externalId, type, lastSeen }: WaitingDevice): TemplateResult {
    return html`<fs-notice tone="accent">
      <div>${t('station.waiting')}</div>
      <div class="muted small wrap">
        ${type ? `${humanize(type)} · ` : ''}${externalId} · <fs-age .time=${lastSeen}></fs-age>
      </div>
      ${may(this.session.state, 'operator') ? this.renderActions(externalId) : nothing}
    </fs-notice>`;
  }

  override render(): TemplateResult | typeof nothing {
    const { waiting } = this.station.state;
    if (waiting.length === 0) return nothing;
    const shown = this.showsAll ? waiting : waiting.slice(0, SHOWN_AT_FIRST);
    return html`<section>
      ${repeat(
        shown,
        ({ externalId }) => externalId,
        (device) => this.renderDevice(device),
      )}
      ${
        shown.length < waiting.length
          ? html`<fs-button class="more" compact variant="ghost" @click=${() => (this.showsAll = true)}
              >${t('station.showAll', { total: waiting.length })}</fs-button
            >`
          : nothing
      }
    </section>`;
  }
}

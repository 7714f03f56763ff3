import { html, type TemplateResult } from 'lit';
import { customElement, property } from 'lit/decorators.js';
import type { MeshObserver } from '../../../../runtime/model/mesh.js';
import { t } from '../../../i18n/index.js';
import { PagedCard } from './paged-card.js';

function badgeOf({ online, feeding, statusTime }: MeshObserver): TemplateResult {
  if (feeding) return html`<fs-badge tone="ok" icon="pulse">${t('mesh.feeding')}</fs-badge>`;
  if (online) return html`<fs-badge tone="accent" icon="check-circle">${t('mesh.online')}</fs-badge>`;
  // Some observers never send a status.
  return statusTime === undefined
    ? html`<fs-badge icon="minus-circle">${t('mesh.quiet')}</fs-badge>`
    : html`<fs-badge tone="danger" icon="close-circle">${t('mesh.offline')}</fs-badge>`;
}

@customElement('fs-observers-card')
export class ObserversCard extends PagedCard {
  @property({ attribute: false }) observers: MeshObserver[] = [];

  private renderObserver(observer: MeshObserver): TemplateResult {
    const { entity, packetTime } = observer;
    return html`<li class="row">
      <div class="grow">
        <p class="row">${this.renderNode(entity)}</p>
        <p class="muted small">
          ${packetTime ? html`${t('mesh.lastPacket')} <fs-age .time=${packetTime}></fs-age>` : t('mesh.noPacket')}
        </p>
      </div>
      ${badgeOf(observer)}
    </li>`;
  }

  override render(): TemplateResult {
    const observers = this.observers.toSorted((a, b) =>
      this.nameOf(a.entity).localeCompare(this.nameOf(b.entity)),
    );
    return html`<fs-card flush heading=${t('mesh.observers')}>
      <p class="inset muted">${t(observers.length > 0 ? 'mesh.observersHint' : 'mesh.noObservers')}</p>
      ${this.renderPaged(observers, 6, (observer) => this.renderObserver(observer))}
    </fs-card>`;
  }
}

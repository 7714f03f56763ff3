import { css, html, nothing, type TemplateResult } from 'lit';
import { customElement, property, state } from 'lit/decorators.js';
import type { MeshNeighbours } from '../../../../runtime/model/mesh.js';
import { formatNumber, t } from '../../../i18n/index.js';
import { type MeshOverview, type NeighbourKind, useNeighbours } from '../../store/neighbours/index.js';
import { may, useSession } from '../../store/session/index.js';
import { succeeded } from '../../store/wrappers.js';
import { PagedCard } from './paged-card.js';
import './pair-dialog.js';

const KINDS: NeighbourKind[] = ['learned', 'automatic', 'manual'];

@customElement('fs-neighbours-card')
export class NeighboursCard extends PagedCard {
  static override styles = [
    PagedCard.styles,
    css`
      fs-input {
        flex: 0 1 280px;
      }
      .toolbar {
        justify-content: space-between;
      }
      @media (max-width: 767px) {
        fs-input {
          flex-grow: 1;
        }
      }
    `,
  ];

  @property({ attribute: false }) overview!: MeshOverview;
  @state() private search = '';
  @state() private adding = false;
  private readonly neighbours = useNeighbours(this);
  private readonly session = useSession(this);

  private get pairs(): MeshNeighbours[] {
    const wanted = this.search.trim().toLowerCase();
    const matches = (entity: string): boolean =>
      this.nameOf(entity).toLowerCase().includes(wanted) ||
      entity.toLowerCase().startsWith(`meshcore:${wanted}`);
    return this.overview.pairs
      .filter(({ a, b }) => matches(a) || matches(b))
      .sort((x, y) => y.count - x.count);
  }

  private onKind({ detail: kind }: CustomEvent<NeighbourKind>): void {
    this.page = 1;
    void this.neighbours.show(kind);
  }

  private onSearch({ detail }: CustomEvent<string>): void {
    this.page = 1;
    this.search = detail;
  }

  private renderPair({ a, b, kind, count, lastTime }: MeshNeighbours): TemplateResult {
    return html`<li class="row">
      <div class="grow">
        <p class="row">${this.renderNode(a)}<span class="muted">–</span>${this.renderNode(b)}</p>
        <p class="muted small">
          ${lastTime ? html`${t('mesh.packets', { count })} · <fs-age .time=${lastTime}></fs-age>` : t('mesh.noPacket')}
        </p>
      </div>
      <fs-button
        compact
        variant="ghost"
        icon="trash"
        label=${t('mesh.removePair', { a: this.nameOf(a), b: this.nameOf(b) })}
        ?hidden=${kind !== 'manual' || !may(this.session.state, 'operator')}
        @click=${() => succeeded(this.neighbours.remove({ a, b }))}
      ></fs-button>
    </li>`;
  }

  override render(): TemplateResult {
    const { pairs, overview } = this;
    const kinds = KINDS.map((value) => ({
      value,
      label: `${t(`mesh.kind.${value}`)} ${formatNumber(overview.stats.neighbours[value])}`,
    }));
    const none = html`<fs-empty-state
      icon=${this.search ? 'search' : 'mast'}
      heading=${t(this.search ? 'mesh.noMatch' : 'mesh.noPairs')}
    ></fs-empty-state>`;
    return html`<fs-card flush wrap heading=${t('mesh.neighbours')}>
        <fs-button
          slot="actions"
          compact
          icon="plus"
          ?hidden=${!may(this.session.state, 'operator')}
          @click=${() => (this.adding = true)}
          >${t('mesh.addPair')}</fs-button
        >
        <div class="inset toolbar">
          <fs-segmented
            label=${t('mesh.neighbours')}
            .options=${kinds}
            .value=${this.neighbours.state.kind}
            @change=${this.onKind}
          ></fs-segmented>
          <fs-input
            type="search"
            compact
            label=${t('mesh.search')}
            placeholder=${t('mesh.search')}
            .value=${this.search}
            @change=${this.onSearch}
          ></fs-input>
        </div>
        <p class="inset muted">${t(`mesh.about.${overview.kind}`)}</p>
        ${pairs.length > 0 ? this.renderPaged(pairs, 10, (pair) => this.renderPair(pair)) : none}
      </fs-card>
      ${this.adding ? html`<fs-pair-dialog @close=${() => (this.adding = false)}></fs-pair-dialog>` : nothing}`;
  }
}

import { css, html, LitElement, nothing, type TemplateResult } from 'lit';
import { customElement, property, state } from 'lit/decorators.js';
import type { Entity } from '../../../../runtime/model/entity.js';
import { baseStyles, emit, now } from '../../../components/index.js';
import { floatingStyles } from '../../../components/map/map-styles.js';
import { t } from '../../../i18n/index.js';
import { nativeId, statusAt, useDevices } from '../../store/devices/index.js';
import { nodeSymbol } from './node-symbol.js';

const MAX_RESULTS = 8;

type Findable = Pick<Entity, 'id' | 'name' | 'namespace' | 'lateAt' | 'offlineAt'> &
  Partial<Pick<Entity, 'hidden' | 'reportedName' | 'tags'>> & { position: object | null };

/** Finds devices by name, id or tag, and fires `choose` with the id of one. */
@customElement('fs-map-search')
export class MapSearch extends LitElement {
  static override styles = [
    baseStyles,
    floatingStyles,
    css`
      fs-input {
        border-radius: var(--radius-control);
        box-shadow: var(--shadow-floating);
      }
      .results {
        margin-top: var(--space-1);
        padding: var(--space-1);
      }
      .results button,
      .results p {
        width: 100%;
        height: var(--control-height);
        padding: 0 var(--space-2);
        border-radius: var(--radius-control);
        text-align: start;
        outline-offset: -2px;
      }
      .results button:hover {
        background: var(--color-bg-hover);
      }
      svg {
        flex: none;
      }
      .small {
        max-width: 40%;
      }
    `,
  ];

  /** What to search in place of the site's devices. */
  @property({ attribute: false }) among?: readonly Findable[];
  @state() private text = '';

  private readonly devices = useDevices(this);

  private get found(): Findable[] {
    const wanted = this.text.trim().toLowerCase();
    const has = (text = ''): boolean => text.toLowerCase().includes(wanted);
    const rank = ({ name, position }: Findable): number =>
      (position ? 0 : 2) + (name.toLowerCase().startsWith(wanted) ? 0 : 1);
    const all: readonly Findable[] = this.among ?? Object.values(this.devices.state.byId);
    return all
      .filter(
        ({ hidden, id, name, reportedName, tags = [] }) =>
          !hidden && [name, reportedName, id, ...tags].some(has),
      )
      .sort((a, b) => rank(a) - rank(b))
      .slice(0, MAX_RESULTS);
  }

  private choose(device: Findable | undefined): void {
    if (!device || !this.text.trim()) return;
    this.text = '';
    emit(this, 'choose', device.id);
  }

  private onKeyDown(event: KeyboardEvent): void {
    const stops = [...this.renderRoot.querySelectorAll<HTMLElement>('fs-input, button')];
    const index = stops.indexOf(event.target as HTMLElement);
    if (event.key === 'ArrowDown') stops[index + 1]?.focus();
    else if (event.key === 'ArrowUp') stops[index - 1]?.focus();
    else if (event.key === 'Enter' && index === 0) this.choose(this.found[0]);
    else if (event.key === 'Escape') {
      this.text = '';
      stops[0]!.focus();
    } else return;
    event.preventDefault();
  }

  private renderResults(matches: Findable[]): TemplateResult {
    return html`<div class="results floating" role="group" aria-label=${t('map.results')}>
      ${matches.map(
        (device) =>
          html`<button class="row" @click=${() => this.choose(device)}>
            ${nodeSymbol(device.namespace, statusAt(device, now()))}
            <span class="grow truncate">${device.name}</span>
            <span class="muted small truncate"
              >${device.position ? nativeId(device.id) : t('map.noPosition')}</span
            >
          </button>`,
      )}
      ${matches.length === 0 ? html`<p class="row muted" role="status">${t('map.noMatch')}</p>` : nothing}
    </div>`;
  }

  override render(): TemplateResult {
    return html`<div role="search" @keydown=${this.onKeyDown}>
      <fs-input
        compact
        type="search"
        label=${t('map.search')}
        placeholder=${t('map.search')}
        .value=${this.text}
        @change=${({ detail }: CustomEvent<string>) => (this.text = detail)}
      ></fs-input>
      ${this.text.trim() ? this.renderResults(this.found) : nothing}
    </div>`;
  }
}

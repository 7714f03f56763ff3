import { css, html, LitElement, nothing, type PropertyValues, type TemplateResult } from 'lit';
import { customElement, property, state } from 'lit/decorators.js';
import { live } from 'lit/directives/live.js';
import { repeat } from 'lit/directives/repeat.js';
import type { Geofence } from '../../../runtime/model/geofence.js';
import { t } from '../../i18n/index.js';
import { baseStyles, emit } from '../index.js';
import { describeFence } from './describe.js';
import { panelStyles } from './panel-styles.js';

/** By fence id, the devices that are inside. */
export type Insiders = ReadonlyMap<string, readonly { name: string; href: string }[]>;

const PAGE_SIZE = 50;
const MAX_NAMES = 5;
const byText = new Intl.Collator(undefined, { numeric: true }).compare;

/** Fences by name. It fires `choose`, `edit`, `flip` and `remove`, each with a fence. Its content is the heading. */
@customElement('fs-fence-list')
export class FenceList extends LitElement {
  static override styles = [
    baseStyles,
    panelStyles,
    css`
      header.stack {
        gap: var(--space-3);
      }
      .body {
        padding: 0;
      }
      li {
        padding: var(--space-2) var(--space-2) var(--space-2) var(--space-4);
        border-top: 1px solid var(--color-border-base);
      }
      li[aria-current='true'] {
        background: var(--color-accent-soft);
      }
      li > .row {
        --control-height: var(--control-height-compact);
        gap: 0;
      }
      /* Its label is for screen readers only. */
      fs-switch {
        flex: none;
        width: 42px;
        padding: 0 var(--space-1);
        overflow: clip;
        white-space: nowrap;
      }
      .name {
        height: var(--control-height);
        padding-right: var(--space-2);
        font-weight: 600;
        text-align: start;
      }
      .name:hover {
        color: var(--color-accent);
      }
      .inside {
        margin: var(--space-1) 0;
        gap: var(--space-1) var(--space-2);
      }
      .inside a {
        max-width: 160px;
      }
      fs-pagination {
        padding: var(--space-3) var(--space-4);
      }
    `,
  ];

  @property({ attribute: false }) fences: readonly Geofence[] = [];
  @property({ attribute: false }) insiders: Insiders = new Map();
  @property({ attribute: false }) breached: ReadonlySet<string> = new Set();
  @property() selected = '';
  @property({ type: Boolean }) editable = false;

  @state() private search = '';
  @state() private page = 1;
  private sorted: Geofence[] = [];
  private matching: Geofence[] = [];

  /** Gives the keyboard a place to go on from, when a form has closed. */
  focusSelected(): void {
    this.renderRoot.querySelector<HTMLElement>('[aria-current=true] .name')?.focus();
  }

  protected override willUpdate(changed: PropertyValues): void {
    if (changed.has('fences')) this.sorted = this.fences.toSorted((a, b) => byText(a.name, b.name));
    const indexOfSelected = (): number => this.matching.findIndex(({ id }) => id === this.selected);
    if (changed.has('fences') || changed.has('search')) this.filter();
    if (changed.has('selected') && this.selected) {
      if (indexOfSelected() < 0) this.filter('');
      this.page = Math.floor(indexOfSelected() / PAGE_SIZE) + 1;
    }
    this.page = Math.max(1, Math.min(this.page, Math.ceil(this.matching.length / PAGE_SIZE)));
  }

  protected override updated(changed: PropertyValues): void {
    if (changed.has('selected'))
      this.renderRoot.querySelector('[aria-current=true]')?.scrollIntoView({ block: 'nearest' });
  }

  private filter(search = this.search): void {
    this.search = search;
    const words = search.toLowerCase().split(/\s+/);
    this.matching = this.sorted.filter(({ name }) =>
      words.every((word) => name.toLowerCase().includes(word)),
    );
  }

  /** The switch shows what is stored, so it moves only once the change has been accepted. */
  private flip(fence: Geofence): void {
    emit(this, 'flip', fence);
    this.requestUpdate();
  }

  private renderInside({ id }: Geofence): TemplateResult | typeof nothing {
    const inside = this.insiders.get(id) ?? [];
    const breached = this.breached.has(id);
    if (inside.length === 0 && !breached) return nothing;
    return html`<div class="inside toolbar small">
      <fs-badge tone=${breached ? 'danger' : 'neutral'} .icon=${breached ? 'alert' : 'pin'}
        >${inside.length > 0 ? t('fences.inside', { count: inside.length }) : t('fences.alarm')}</fs-badge
      >
      ${inside.slice(0, MAX_NAMES).map(({ name, href }) => html`<a class="truncate" href=${href}>${name}</a>`)}
      ${inside.length > MAX_NAMES ? html`<span class="muted">+${inside.length - MAX_NAMES}</span>` : nothing}
    </div>`;
  }

  private renderControls(fence: Geofence): TemplateResult {
    const { name, enabled } = fence;
    return html`
      <fs-switch
        label=${t('fences.enableNamed', { name })}
        .checked=${live(enabled)}
        @change=${() => this.flip(fence)}
      ></fs-switch>
      <fs-button
        variant="ghost"
        icon="edit"
        label=${t('fences.editNamed', { name })}
        @click=${() => emit(this, 'edit', fence)}
      ></fs-button>
      <fs-button
        variant="ghost"
        icon="trash"
        label=${t('fences.deleteNamed', { name })}
        @click=${() => emit(this, 'remove', fence)}
      ></fs-button>
    `;
  }

  private renderFence(fence: Geofence): TemplateResult {
    const { id, name, enabled } = fence;
    return html`<li aria-current=${id === this.selected}>
      <div class="row">
        <button
          class="name grow truncate ${enabled ? '' : 'muted'}"
          title=${t('fences.show')}
          @click=${() => emit(this, 'choose', fence)}
        >
          ${name}
        </button>
        ${this.editable ? this.renderControls(fence) : nothing}
      </div>
      <p class="muted small">${enabled ? '' : `${t('fences.disabled')} · `}${describeFence(fence)}</p>
      ${this.renderInside(fence)}
    </li>`;
  }

  override render(): TemplateResult {
    const { fences, matching, page } = this;
    const shown = matching.slice((page - 1) * PAGE_SIZE, page * PAGE_SIZE);
    return html`
      <header class="stack">
        <slot></slot>
        <fs-input
          type="search"
          compact
          label=${t('fences.search')}
          placeholder=${t('fences.search')}
          ?hidden=${fences.length === 0}
          .value=${this.search}
          @change=${({ detail }: CustomEvent<string>) => (this.search = detail)}
        ></fs-input>
      </header>
      <div class="body">
        ${fences.length === 0 ? html`<slot name="empty"></slot>` : nothing}
        ${fences.length > 0 && shown.length === 0 ? html`<fs-empty-state icon="search" heading=${t('fences.noMatch')}></fs-empty-state>` : nothing}
        <ul>
          ${repeat(
            shown,
            ({ id }) => id,
            (fence) => this.renderFence(fence),
          )}
        </ul>
        <fs-pagination
          .page=${page}
          .size=${PAGE_SIZE}
          .total=${matching.length}
          @change=${({ detail }: CustomEvent<number>) => (this.page = detail)}
        ></fs-pagination>
      </div>
    `;
  }
}

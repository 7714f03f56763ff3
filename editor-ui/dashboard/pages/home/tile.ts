import { html, LitElement, nothing, type TemplateResult } from 'lit';
import { customElement, property } from 'lit/decorators.js';
import { classMap } from 'lit/directives/class-map.js';
import { baseStyles, emit, now } from '../../../components/index.js';
import '../../../components/slider.js';
import { splitMetric, t } from '../../../i18n/index.js';
import { deviceHref, navigate } from '../../router.js';
import { statusAt } from '../../store/devices/index.js';
import { removeTile, setTile, useHome } from '../../store/home/index.js';
import { asWished, hasFailed, useWishes, type Wish } from '../../store/wishes/index.js';
import { onLongPress } from './long-press.js';
import type { Face } from './registry.js';
import './tile-chart.js';
import { tileStyles } from './tile-styles.js';
import { nextSize, type Tile, titleOf } from './tiles.js';

/** What the page knows of a device's commands. */
export interface Commanding {
  can(tile: Tile, command: string): boolean;
  isBusy(tile: Tile): boolean;
}

type Mark = 'updating' | 'offline' | 'error';

/** One tile. One with a chart and nothing to switch fires `expand` at a tap. */
@customElement('fs-tile')
export class TileElement extends LitElement {
  static override styles = [baseStyles, tileStyles];

  @property({ attribute: false }) tile!: Tile;
  @property({ attribute: false }) commanding!: Commanding;
  @property({ type: Boolean }) editing = false;
  /** For a view that is not by zone. */
  @property({ type: Boolean }) withZone = false;
  private readonly home = useHome(this);
  private readonly wishes = useWishes(this);

  private readonly can = (command: string): boolean => this.commanding.can(this.tile, command);
  private readonly wish = (wish: Wish): void => void this.wishes.make(this.tile.device, wish);
  private readonly openDrawer = (): void => navigate(deviceHref(this.tile.deviceId));

  constructor() {
    super();
    onLongPress(this, 'tap', this.openDrawer);
  }

  focusHandle(): void {
    this.renderRoot.querySelector<HTMLElement>('.handle')?.focus();
  }

  private get mark(): Mark | undefined {
    const { device } = this.tile;
    if (device.id in this.wishes.state.open || this.commanding.isBusy(this.tile)) return 'updating';
    if (statusAt(device, now()) === 'offline') return 'offline';
    return hasFailed(this.wishes.state, device) ? 'error' : undefined;
  }

  private renderMark(mark: Mark): TemplateResult {
    const symbols = {
      updating: html`<fs-spinner inline></fs-spinner>`,
      offline: html`<fs-icon name="close"></fs-icon>`,
      error: nothing,
    };
    return html`<span class="mark ${mark}" role="img" aria-label=${t(`home.mark.${mark}`)}
      >${symbols[mark]}</span
    >`;
  }

  private renderTap({ action, active }: Face): TemplateResult {
    const { tile } = this;
    const name = titleOf(tile);
    if (action && this.can(action.command.name))
      return html`<button
        class="tap"
        aria-label=${name}
        aria-pressed=${Boolean(active)}
        @click=${() => this.wish(action)}
      ></button>`;
    if (tile.sizes.includes('large'))
      return html`<button
        class="tap"
        aria-label=${t('home.chartOf', { name })}
        aria-expanded=${tile.size === 'large'}
        @click=${() => emit(this, 'expand')}
      ></button>`;
    // Colour alone says whether it is on, and here no button's state tells a screen reader.
    return html`<div class="tap">
      ${action ? html`<span class="visually-hidden">${t(active ? 'home.on' : 'home.off')}</span>` : nothing}
    </div>`;
  }

  private renderCorner(): TemplateResult {
    const name = titleOf(this.tile);
    return this.editing
      ? html`<button class="corner handle" aria-label=${t('home.move', { name })}>
          <fs-icon name="grip"></fs-icon>
        </button>`
      : html`<button class="corner" aria-label=${t('home.details', { name })} @click=${this.openDrawer}>
          <fs-icon name="more"></fs-icon>
        </button>`;
  }

  private renderTools(value: TemplateResult | typeof nothing): TemplateResult {
    const { tile, home } = this;
    const name = titleOf(tile);
    const size = nextSize(tile);
    return html`<div class="body tools row">
      ${value}
      <fs-button
        variant="ghost"
        class=${tile.isFavorite ? 'starred' : ''}
        icon="star"
        label=${t(tile.isFavorite ? 'home.unfavour' : 'home.favour', { name })}
        @click=${() => home.edit(setTile(tile, { isFavorite: !tile.isFavorite }))}
      ></fs-button>
      <fs-button
        variant="ghost"
        icon=${tile.size === tile.sizes.at(-1) ? 'collapse' : 'expand'}
        label=${t(`home.resize.${size}`, { name })}
        ?hidden=${size === tile.size}
        @click=${() => home.edit(setTile(tile, { size }))}
      ></fs-button>
      <fs-button
        variant="ghost"
        icon="minus-circle"
        label=${t('home.remove', { name })}
        @click=${() => home.edit(removeTile(tile))}
      ></fs-button>
    </div>`;
  }

  private renderContent(face: Face): TemplateResult {
    const { device, metric, size } = this.tile;
    const zone = this.withZone ? device.zone : undefined;
    const about = metric === undefined ? face.caption : splitMetric(metric).label;
    const words = [about, zone].filter(Boolean).join(' · ');
    const name = html`<h3 class="truncate">${device.name}</h3>`;
    const caption = words ? html`<p class="muted small truncate">${words}</p>` : nothing;
    const value = face.value ? html`<strong class="value numeric truncate">${face.value}</strong>` : nothing;
    const names = html`<div class="names">${name}${caption}</div>`;

    if (this.editing) return html`${names}${this.renderTools(size === 'compact' ? nothing : value)}`;
    if (size === 'compact')
      return html`<div class="names">
        <div class="row">${value}${caption}</div>
        ${name}
      </div>`;
    if (face.control)
      return html`${names}${value}
        <div class="body">${face.control}</div>`;
    return html`${names}
      <div class="body readings row">
        ${value}<span class="detail muted numeric truncate">${face.detail}</span>
      </div>`;
  }

  override render(): TemplateResult {
    const { tile, mark, editing, can, wish } = this;
    const { device, metrics, size } = tile;
    const face = tile.kind.face({ device: asWished(this.wishes.state, device), metrics, can, wish });
    const offline = mark === 'offline';
    const classes = { on: face.active === true && !offline, off: face.active === false, offline, editing };
    return html`<div
      class="tile ${classMap({ ...classes, [size]: true })}"
      data-tint=${face.tint}
      role="group"
      aria-label=${titleOf(tile)}
    >
      ${editing ? nothing : this.renderTap(face)}
      <span class="icon"><fs-icon name=${face.icon}></fs-icon>${mark && this.renderMark(mark)}</span>
      ${this.renderContent(face)} ${this.renderCorner()}
      ${size === 'large' ? html`<fs-tile-chart .device=${device} .metric=${metrics[0]!}></fs-tile-chart>` : nothing}
    </div>`;
  }
}

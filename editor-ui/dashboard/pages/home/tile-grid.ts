import { html, LitElement, nothing, type PropertyValues, type TemplateResult } from 'lit';
import { customElement, property, state } from 'lit/decorators.js';
import { classMap } from 'lit/directives/class-map.js';
import { repeat } from 'lit/directives/repeat.js';
import { styleMap } from 'lit/directives/style-map.js';
import { baseStyles } from '../../../components/index.js';
import { t } from '../../../i18n/index.js';
import { arrange, type Order, useHome } from '../../store/home/index.js';
import { prepareGlide } from './glide.js';
import { gridStyles } from './grid-styles.js';
import { PointerDrag } from './pointer-drag.js';
import './tile.js';
import type { Commanding, TileElement } from './tile.js';
import { moved, type Tile, titleOf } from './tiles.js';

const TILES_AT_A_TIME = 48;
const ARROW_STEPS = new Map([
  ['ArrowLeft', -1],
  ['ArrowUp', -1],
  ['ArrowRight', 1],
  ['ArrowDown', 1],
]);

/** A tile that has been lifted, and the place that it would take. */
interface Move {
  key: string;
  to: number;
  by: 'pointer' | 'keyboard';
}

const isOn = (event: Event, selector: string): boolean =>
  event.composedPath().some((target) => target instanceof Element && target.matches(selector));

/** The tiles of one zone, or the favourites. In edit mode they can be moved among themselves. */
@customElement('fs-tile-grid')
export class TileGrid extends LitElement {
  static override styles = [baseStyles, gridStyles];

  @property({ attribute: false }) tiles: Tile[] = [];
  @property({ attribute: false }) commanding!: Commanding;
  @property() order: Order = 'position';
  @property({ type: Boolean }) editing = false;
  @state() private limit = TILES_AT_A_TIME;
  /** Tiles whose chart a tap has opened or closed, for this visit only. */
  @state() private flipped = new Set<string>();
  @state() private move?: Move;
  @state() private announcement = '';
  private readonly home = useHome(this);
  private drag?: PointerDrag;
  private arrangement = '';
  private glide?: () => void;

  /** It has to be there before the finger lands, or the browser would scroll instead. */
  private readonly holdPageStill = {
    handleEvent: (event: Event): void => void (this.drag?.lifted && event.preventDefault()),
    passive: false,
  };

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.drag?.end();
  }

  private indexOf(key: string): number {
    return this.tiles.findIndex((tile) => tile.key === key);
  }

  /** The order while a tile is lifted. The elements stay where they are, or they would lose the finger or the focus. */
  private get preview(): Tile[] {
    const { tiles, move } = this;
    return move ? moved(tiles, this.indexOf(move.key), move.to) : tiles;
  }

  private announce(what: 'lifted' | 'moved' | 'dropped' | 'returned', tile: Tile): void {
    const place = this.preview.findIndex(({ key }) => key === tile.key) + 1;
    this.announcement = t(`home.drag.${what}`, { name: titleOf(tile), place, total: this.tiles.length });
  }

  private drop(tile: Tile, kept: boolean): void {
    if (!this.move) return;
    if (!kept) this.move = undefined;
    else if (this.move.to !== this.indexOf(tile.key)) this.home.edit(arrange(this.preview, this.order));
    this.announce(kept ? 'dropped' : 'returned', tile);
    // The new order comes down from the page, which has to render first.
    queueMicrotask(() => (this.move = undefined));
  }

  private onPointerDown(event: PointerEvent, tile: Tile): void {
    if (!this.editing || event.button !== 0 || !event.isPrimary || isOn(event, '.tools fs-button')) return;
    const cell = event.currentTarget as HTMLElement;
    const hover = (to = this.indexOf(tile.key)): void =>
      void (this.move = { key: tile.key, to, by: 'pointer' });
    const mustRest = event.pointerType !== 'mouse' && !isOn(event, '.handle');
    cell.style.removeProperty('--carried');
    this.drag?.end();
    this.drag = new PointerDrag(event, cell, mustRest, {
      lift: hover,
      hover,
      drop: (kept) => this.drop(tile, kept),
    });
  }

  private onKeyDown(event: KeyboardEvent, tile: Tile): void {
    if (!isOn(event, '.handle') || this.move?.by === 'pointer') return;
    const { move } = this;
    const step = ARROW_STEPS.get(event.key);
    if (event.key === ' ' || event.key === 'Enter') {
      if (move) void this.dropByKeyboard(tile, event.target as TileElement);
      else this.moveByKeyboard('lifted', tile, this.indexOf(tile.key));
    } else if (move && step) this.moveByKeyboard('moved', tile, move.to + step);
    else if (move && event.key === 'Escape') this.drop(tile, false);
    else return;
    event.preventDefault();
  }

  private moveByKeyboard(what: 'lifted' | 'moved', tile: Tile, to: number): void {
    const last = Math.min(this.tiles.length, this.limit) - 1;
    this.move = { key: tile.key, to: Math.max(0, Math.min(to, last)), by: 'keyboard' };
    this.announce(what, tile);
  }

  private async dropByKeyboard(tile: Tile, element: TileElement): Promise<void> {
    this.drop(tile, true);
    await new Promise(requestAnimationFrame);
    element.focusHandle();
  }

  private flip({ key }: Tile): void {
    const flipped = new Set(this.flipped);
    if (!flipped.delete(key)) flipped.add(key);
    this.flipped = flipped;
  }

  private asShown(tile: Tile): Tile {
    if (!this.flipped.has(tile.key) || !tile.sizes.includes('large')) return tile;
    return { ...tile, size: tile.size === 'large' ? 'wide' : 'large' };
  }

  protected override willUpdate(changed: PropertyValues<this>): void {
    if (changed.has('editing')) this.flipped = new Set();
    if (this.move && (!this.editing || this.indexOf(this.move.key) < 0)) this.move = undefined;
    const arrangement = [
      this.move?.by,
      ...this.preview.map((tile) => tile.key + this.asShown(tile).size),
    ].join();
    if (arrangement === this.arrangement) return;
    this.arrangement = arrangement;
    const carried = this.move?.by === 'pointer' ? this.move.key : undefined;
    const elements = [...this.renderRoot.querySelectorAll<TileElement>('fs-tile')];
    this.glide = prepareGlide(elements.filter(({ tile }) => tile.key !== carried));
  }

  protected override updated(changed: PropertyValues): void {
    this.glide?.();
    this.glide = undefined;
    if (changed.has('move') && this.move?.by === 'keyboard')
      this.renderRoot.querySelector('.lifted')?.scrollIntoView({ block: 'center' });
  }

  private renderCell(tile: Tile, place: number): TemplateResult {
    const by = this.move?.key === tile.key ? this.move.by : undefined;
    return html`<li
      class=${classMap({ lifted: by !== undefined, carried: by === 'pointer' })}
      style=${styleMap({ order: place })}
      data-size=${tile.size}
      @pointerdown=${(event: PointerEvent) => this.onPointerDown(event, tile)}
      @keydown=${(event: KeyboardEvent) => this.onKeyDown(event, tile)}
      @focusout=${() => by === 'keyboard' && this.drop(tile, false)}
    >
      <fs-tile
        .tile=${tile}
        .commanding=${this.commanding}
        ?editing=${this.editing}
        ?withZone=${this.order === 'favoritePosition'}
        @expand=${() => this.flip(tile)}
      ></fs-tile>
    </li>`;
  }

  override render(): TemplateResult {
    const { tiles, preview, limit } = this;
    const showMore = (): number => (this.limit += TILES_AT_A_TIME);
    return html`<ul @touchmove=${this.editing ? this.holdPageStill : nothing}>
        ${repeat(
          tiles.slice(0, limit),
          ({ key }) => key,
          (tile) => this.renderCell(this.asShown(tile), preview.indexOf(tile)),
        )}
      </ul>
      ${tiles.length > limit ? html`<fs-button class="more" @click=${showMore}>${t('home.showMore')}</fs-button>` : nothing}
      <p class="visually-hidden" aria-live="assertive">${this.announcement}</p>`;
  }
}

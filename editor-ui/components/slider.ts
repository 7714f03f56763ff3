import { css, html, LitElement, type TemplateResult } from 'lit';
import { customElement, property } from 'lit/decorators.js';
import { styleMap } from 'lit/directives/style-map.js';
import { emit } from './events.js';
import { baseStyles } from './styles.js';

const SLIDE_AFTER_PX = 6;
const KEY_STEPS = new Map([
  ['ArrowRight', 5],
  ['ArrowUp', 5],
  ['ArrowLeft', -5],
  ['ArrowDown', -5],
  ['PageUp', 20],
  ['PageDown', -20],
  ['End', 100],
  ['Home', -100],
]);

/**
 * A bar for a percentage, in `--slider-color`. It fires `change` all through a drag, and shows only what its owner
 * sets. Unlike a native range it ignores a finger that lands on it to scroll the page.
 */
@customElement('fs-slider')
export class Slider extends LitElement {
  static override styles = [
    baseStyles,
    css`
      .track {
        --color: var(--slider-color, var(--color-accent));
        height: 44px;
        overflow: hidden;
        border-radius: var(--radius-card);
        background: color-mix(in srgb, var(--color) 18%, transparent);
        cursor: pointer;
        touch-action: pan-y;
        user-select: none;
      }
      .track[aria-disabled='true'] {
        pointer-events: none;
      }
      .fill {
        position: relative;
        min-width: 20px;
        height: 100%;
        border-radius: 0 var(--radius-control) var(--radius-control) 0;
        background: var(--color);
        transition: width 0.2s ease-out;
      }
      [aria-valuenow='0'] .fill {
        background: color-mix(in srgb, var(--color) 35%, transparent);
      }
      .track:active .fill {
        transition: none;
      }
      [aria-disabled='false'] .fill::after {
        content: '';
        position: absolute;
        inset: 12px 8px 12px auto;
        width: 4px;
        border-radius: var(--radius-round);
        background: var(--color-bg-surface);
      }
    `,
  ];

  @property() label = '';
  @property({ type: Number }) value = 0;
  @property({ type: Boolean }) disabled = false;
  private press?: { x: number; sliding: boolean };

  private choose(percent: number): void {
    const value = Math.max(0, Math.min(100, Math.round(percent)));
    if (value !== this.value && !this.disabled) emit(this, 'change', value);
  }

  private follow({ clientX }: PointerEvent): void {
    const { left, width } = this.getBoundingClientRect();
    this.choose((100 * (clientX - left)) / width);
  }

  private onPointerDown(event: PointerEvent): void {
    if (event.button !== 0) return;
    (event.currentTarget as Element).setPointerCapture(event.pointerId);
    this.press = { x: event.clientX, sliding: false };
  }

  private onPointerMove(event: PointerEvent): void {
    if (!this.press) return;
    this.press.sliding ||= Math.abs(event.clientX - this.press.x) > SLIDE_AFTER_PX;
    if (this.press.sliding) this.follow(event);
  }

  private onPointerEnd(event: PointerEvent): void {
    if (this.press && event.type === 'pointerup') this.follow(event);
    this.press = undefined;
  }

  private onKeyDown(event: KeyboardEvent): void {
    const step = KEY_STEPS.get(event.key);
    if (!step) return;
    event.preventDefault();
    this.choose(this.value + step);
  }

  override render(): TemplateResult {
    return html`<div
      class="track"
      role="slider"
      tabindex=${this.disabled ? -1 : 0}
      aria-label=${this.label}
      aria-valuenow=${this.value}
      aria-valuetext="${this.value}%"
      aria-disabled=${this.disabled}
      @pointerdown=${this.onPointerDown}
      @pointermove=${this.onPointerMove}
      @pointerup=${this.onPointerEnd}
      @pointercancel=${this.onPointerEnd}
      @keydown=${this.onKeyDown}
    >
      <div class="fill" style=${styleMap({ width: `${this.value}%` })}></div>
    </div>`;
  }
}

import { css, html, LitElement, svg, type TemplateResult } from 'lit';
import { customElement, property } from 'lit/decorators.js';
import { baseStyles, type Tone, toneStyles } from './styles.js';

export interface MeterPart {
  value: number;
  tone: Tone;
}

/** A bar of shares of `total`. It is decoration: put the figures beside it. */
@customElement('fs-meter')
export class Meter extends LitElement {
  static override styles = [
    baseStyles,
    toneStyles,
    css`
      svg {
        display: block;
        width: 100%;
        height: 6px;
        border-radius: var(--radius-round);
        background: var(--color-bg-muted);
      }
      rect {
        fill: var(--tone);
      }
    `,
  ];

  @property({ attribute: false }) parts: readonly MeterPart[] = [];
  @property({ type: Number }) total = 1;

  override render(): TemplateResult {
    let used = 0;
    const bars = this.parts.map(({ value, tone }) => {
      const percent = (100 * value) / (this.total || 1);
      used += percent;
      return svg`<rect data-tone=${tone} x=${used - percent} width=${percent} height="1" />`;
    });
    return html`<svg viewBox="0 0 100 1" preserveAspectRatio="none" aria-hidden="true">${bars}</svg>`;
  }
}

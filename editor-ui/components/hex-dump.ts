import { css, html, LitElement, type TemplateResult } from 'lit';
import { customElement, property } from 'lit/decorators.js';
import { baseStyles } from './styles.js';

const BYTES_PER_LINE = 8;

function character(byte: string): string {
  const code = parseInt(byte, 16);
  return code >= 0x20 && code < 0x7f ? String.fromCharCode(code) : '·';
}

/** Bytes as offsets, hex and ASCII. Each is a column of its own, so one can be selected alone. */
@customElement('fs-hex-dump')
export class HexDump extends LitElement {
  static override styles = [
    baseStyles,
    css`
      div {
        display: flex;
        gap: var(--space-4);
        max-height: 60vh;
        padding: var(--space-3);
        overflow: auto;
        border-radius: var(--radius-control);
        background: var(--color-bg-muted);
      }
      pre {
        font-size: var(--text-small);
        line-height: 1.7;
      }
    `,
  ];

  @property() hex = '';

  override render(): TemplateResult {
    const lines = (this.hex.match(new RegExp(`.{1,${BYTES_PER_LINE * 2}}`, 'g')) ?? []).map(
      (line) => line.match(/../g) ?? [],
    );
    const offsets = lines.map((_, index) => (index * BYTES_PER_LINE).toString(16).padStart(4, '0'));
    return html`<div tabindex="0">
      <pre class="muted" aria-hidden="true">${offsets.join('\n')}</pre>
      <pre>${lines.map((bytes) => bytes.join(' ')).join('\n')}</pre>
      <pre class="muted">${lines.map((bytes) => bytes.map(character).join('')).join('\n')}</pre>
    </div>`;
  }
}

import { html, type TemplateResult } from 'lit';
import { styleMap } from 'lit/directives/style-map.js';
import { t } from '../i18n/index.js';

const encoder = new TextEncoder();

export const byteLength = (text: string): number => encoder.encode(text).length;

/** A radio's limit is in bytes, of which a Cyrillic letter takes two and an emoji four or more. */
export function renderByteCounter(text: string, limit: number): TemplateResult {
  const used = byteLength(text);
  return html`<span
    class="counter muted small numeric"
    style=${styleMap({ color: used > limit ? 'var(--color-danger)' : undefined })}
    >${t('commands.bytes', { used, limit })}</span
  >`;
}

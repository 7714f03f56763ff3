import { css, html, LitElement, type TemplateResult } from 'lit';
import { customElement, property } from 'lit/decorators.js';
import type { Json } from '../../runtime/model/observation.js';
import './icon.js';
import { baseStyles } from './styles.js';

type Branch = Json[] | Record<string, Json>;

/** Deeper branches start closed. */
const OPEN_DEPTH = 3;

/** A list of plain values reads best on one line. */
function isBranch(value: Json): value is Branch {
  if (typeof value !== 'object' || value === null) return false;
  return Array.isArray(value)
    ? value.some((item) => item && typeof item === 'object')
    : Object.keys(value).length > 0;
}

/** Exact, not rounded or localised: this is what was on the wire. */
function leafText(value: Json): string {
  if (Array.isArray(value)) return value.map(leafText).join(', ') || '–';
  return typeof value === 'object' || value === '' ? '–' : String(value);
}

function renderFields(branch: Branch, depth: number): TemplateResult {
  return html`<ul>
    ${Object.entries(branch).map(([key, value]) => {
      const name = Array.isArray(branch) ? `#${Number(key) + 1}` : key;
      return isBranch(value)
        ? html`<li>
            <details ?open=${depth < OPEN_DEPTH}>
              <summary class="row">
                <span class="truncate">${name}</span><fs-icon name="chevron-right"></fs-icon>
              </summary>
              ${renderFields(value, depth + 1)}
            </details>
          </li>`
        : html`<li class="leaf">
            <span class="muted wrap">${name}</span><span class="mono wrap">${leafText(value)}</span>
          </li>`;
    })}
  </ul>`;
}

/** Nested data as a tree of names and values. */
@customElement('fs-field-tree')
export class FieldTree extends LitElement {
  static override styles = [
    baseStyles,
    css`
      .leaf {
        display: grid;
        grid-template-columns: minmax(0, 2fr) minmax(0, 3fr);
        align-items: baseline;
        gap: var(--space-3);
        padding: 3px 0;
      }
      summary {
        --icon-size: 14px;
        padding: 3px 0;
        font-weight: 500;
        list-style: none;
        cursor: pointer;
      }
      summary::-webkit-details-marker {
        display: none;
      }
      [open] > summary fs-icon {
        rotate: 90deg;
      }
      details > ul {
        margin-left: 2px;
        padding-left: var(--space-3);
        border-left: 1px solid var(--color-border-base);
      }
    `,
  ];

  @property({ attribute: false }) fields: Record<string, Json> = {};

  override render(): TemplateResult {
    return renderFields(this.fields, 0);
  }
}

import { css, html, LitElement, type TemplateResult } from 'lit';
import { customElement, property } from 'lit/decorators.js';

const SERIES_COLOURS = 8;

/** A name's first letter or emoji, in a colour that the name always gets. */
@customElement('fs-avatar')
export class Avatar extends LitElement {
  static override styles = css`
    :host {
      display: inline-grid;
      flex: none;
      place-items: center;
      width: 32px;
      height: 32px;
      overflow: hidden;
      border-radius: 50%;
      background: color-mix(in srgb, var(--avatar-color) 16%, transparent);
      color: var(--avatar-color);
      font-weight: 600;
      line-height: 1;
    }
  `;

  @property() name = '';

  protected override willUpdate(): void {
    const sum = [...this.name].reduce((total, character) => total + character.codePointAt(0)!, 0);
    this.style.setProperty('--avatar-color', `var(--color-series-${(sum % SERIES_COLOURS) + 1})`);
  }

  override render(): TemplateResult {
    const initial = /\p{RI}{2}|[\p{L}\p{N}\p{Extended_Pictographic}]/u.exec(this.name)?.[0] ?? '?';
    return html`<span aria-hidden="true">${initial.toUpperCase()}</span>`;
  }
}

import { css, html, LitElement, type TemplateResult } from 'lit';
import { customElement, state } from 'lit/decorators.js';
import { t } from '../../i18n/index.js';
import { baseStyles, emit } from '../index.js';
import { parseCoordinates } from '../map/fence-geometry.js';

/** Finds a place without any search service. It fires `go` with a `LatLon`. */
@customElement('fs-go-to')
export class GoTo extends LitElement {
  static override styles = [
    baseStyles,
    css`
      fs-input {
        border-radius: var(--radius-control);
        background: var(--color-bg-surface);
        box-shadow: var(--shadow-floating);
      }
    `,
  ];

  @state() private text = '';
  @state() private invalid = false;

  private onSubmit(event: Event): void {
    event.preventDefault();
    const place = parseCoordinates(this.text);
    this.invalid = !place;
    if (place) emit(this, 'go', place);
  }

  override render(): TemplateResult {
    return html`<form @submit=${this.onSubmit}>
      <fs-input
        type="search"
        compact
        label=${t('fences.goTo')}
        placeholder=${t('fences.goTo')}
        error=${this.invalid && this.text ? t('fences.goToHint') : ''}
        @change=${({ detail }: CustomEvent<string>) => (this.text = detail)}
      ></fs-input>
    </form>`;
  }
}

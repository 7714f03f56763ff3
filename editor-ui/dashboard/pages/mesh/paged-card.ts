import { css, type CSSResultGroup, html, LitElement, nothing, type TemplateResult } from 'lit';
import { state } from 'lit/decorators.js';
import { baseStyles, dataStyles } from '../../../components/index.js';
import { deviceHref } from '../../router.js';
import { deviceName, useDevices } from '../../store/devices/index.js';
import { listStyles } from '../overview/list-styles.js';

/** A card with a list of nodes, which on a large mesh is too long to show at once. */
export abstract class PagedCard extends LitElement {
  static override styles: CSSResultGroup = [
    baseStyles,
    dataStyles,
    listStyles,
    css`
      fs-card {
        height: 100%;
      }
      .inset {
        padding: 0 var(--space-page) var(--space-3);
      }
      fs-pagination {
        padding: var(--space-3) var(--space-page);
        border-top: 1px solid var(--color-border-base);
      }
      .node {
        color: inherit;
        font-weight: 500;
      }
      .node:hover {
        color: var(--color-accent);
      }
    `,
  ];

  @state() protected page = 1;
  protected readonly devices = useDevices(this);

  protected nameOf(entity: string): string {
    return deviceName(this.devices.state, entity);
  }

  protected renderNode(entity: string): TemplateResult {
    return html`<a class="node truncate" href=${deviceHref(entity)}>${this.nameOf(entity)}</a>`;
  }

  protected renderPaged<Item>(
    items: Item[],
    size: number,
    renderItem: (item: Item) => TemplateResult,
  ): TemplateResult {
    const page = Math.min(this.page, Math.ceil(items.length / size));
    return html`<ul>
        ${items.slice((page - 1) * size, page * size).map(renderItem)}
      </ul>
      ${
        items.length > size
          ? html`<fs-pagination
              .page=${page}
              .size=${size}
              .total=${items.length}
              @change=${({ detail }: CustomEvent<number>) => (this.page = detail)}
            ></fs-pagination>`
          : nothing
      }`;
  }
}

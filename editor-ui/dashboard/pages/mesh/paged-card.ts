import { css, type CSSResultGroup, html, LitElement, type TemplateResult } from 'lit';
import { state } from 'lit/decorators.js';
import { baseStyles, dataStyles, listStyles, pageOf } from '../../../components/index.js';
import { deviceHref } from '../../router.js';
import { deviceName, useDevices } from '../../store/devices/index.js';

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
      /* Keeps the heading level with that of the card beside it. */
      [slot='actions'] {
        margin-block: calc(-1 * var(--space-1));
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
    const { page, shown } = pageOf(items, this.page, size);
    return html`<ul>
        ${shown.map(renderItem)}
      </ul>
      <fs-pagination
        .page=${page}
        .size=${size}
        .total=${items.length}
        @change=${({ detail }: CustomEvent<number>) => (this.page = detail)}
      ></fs-pagination>`;
  }
}

import { css, html, LitElement, type TemplateResult } from 'lit';
import { customElement } from 'lit/decorators.js';
import { baseStyles } from '../../../components/index.js';
import { t } from '../../../i18n/index.js';
import { replaceQuery, usePlace } from '../../router.js';
import './detectors/detectors-tab.js';
import './drones/drones-tab.js';
import './inventory/inventory-tab.js';
import './targets/targets-tab.js';

const TABS = {
  detectors: html`<fs-detectors-tab></fs-detectors-tab>`,
  inventory: html`<fs-inventory-tab></fs-inventory-tab>`,
  targets: html`<fs-targets-tab></fs-targets-tab>`,
  drones: html`<fs-drones-tab></fs-drones-tab>`,
};
type Tab = keyof typeof TABS;
const NAMES = Object.keys(TABS) as Tab[];

/** `view` picks the tab. It gets all the room below the row of tabs, and brings its own padding. */
@customElement('fs-perimeter-page')
export class PerimeterPage extends LitElement {
  static override styles = [
    baseStyles,
    css`
      :host {
        display: flex;
        flex-direction: column;
        height: 100%;
      }
      header {
        background: var(--color-bg-surface);
      }
      h1 {
        padding: var(--space-3) var(--space-page) 0;
        font-size: 20px;
      }
      [role='tabpanel'] {
        flex: 1;
        min-height: 0;
        overflow-y: auto;
      }
      @media (max-width: 767px) {
        /* A phone needs the room for a map and its panel. */
        h1 {
          position: absolute;
          clip-path: inset(50%);
        }
      }
    `,
  ];

  private readonly place = usePlace(this);

  override render(): TemplateResult {
    const tab = NAMES.find((name) => name === this.place.param('view')) ?? 'detectors';
    return html`<header>
        <h1>${t('perimeter.title')}</h1>
        <fs-tabs
          label=${t('perimeter.title')}
          .options=${NAMES.map((value) => ({ value, label: t(`perimeter.tab.${value}`) }))}
          .value=${tab}
          @change=${({ detail }: CustomEvent<Tab>) => replaceQuery({ view: detail })}
        ></fs-tabs>
      </header>
      <div role="tabpanel" aria-label=${t(`perimeter.tab.${tab}`)}>${TABS[tab]}</div>`;
  }
}

import { html, LitElement, type TemplateResult } from 'lit';
import { customElement, property } from 'lit/decorators.js';
import type { EntityFilter } from '../../runtime/model/entity-filter.js';
import { networkLabel, t } from '../i18n/index.js';
import './chips.js';
import type { Suggestion } from './combobox.js';
import { emit } from './events.js';
import { baseStyles } from './styles.js';

export interface EntityFilterOptions {
  namespaces: string[];
  tags: string[];
  entities: { id: string; name: string }[];
}

/** As a person types them: `meshtastic`, `#livestock`, `cbor:NID_1`. */
function itemsOf({ namespaces = [], tags = [], entities = [] }: EntityFilter = {}): string[] {
  return [...namespaces, ...tags.map((tag) => `#${tag}`), ...entities];
}

function filterOf(items: string[]): EntityFilter {
  const filter: EntityFilter = {};
  for (const item of items) {
    if (item.startsWith('#')) (filter.tags ??= []).push(item.slice(1));
    else if (item.includes(':')) (filter.entities ??= []).push(item);
    else (filter.namespaces ??= []).push(item.toLowerCase());
  }
  return filter;
}

function suggestionsOf({ namespaces, tags, entities }: EntityFilterOptions): Suggestion[] {
  return [
    ...namespaces.map((value) => ({ value, label: networkLabel(value), detail: t('filter.network') })),
    ...tags.map((tag) => ({ value: `#${tag}`, label: `#${tag}`, detail: t('filter.tag') })),
    ...entities.map(({ id, name }) => ({ value: id, label: name, detail: id })),
  ];
}

/** Chooses devices by network, by tag or one by one. It fires `change` with the filter, `{}` for all. */
@customElement('fs-entity-filter')
export class EntityFilterField extends LitElement {
  static override styles = baseStyles;

  @property() label = t('filter.appliesTo');
  @property({ attribute: false }) value?: EntityFilter;
  @property({ attribute: false }) options: EntityFilterOptions = { namespaces: [], tags: [], entities: [] };

  private onChange({ detail: items }: CustomEvent<string[]>): void {
    this.value = filterOf(items.filter((item) => item !== '#'));
    emit(this, 'change', this.value);
  }

  override render(): TemplateResult {
    return html`<fs-chips
      label=${this.label}
      placeholder=${t('filter.all')}
      hint=${t('filter.hint')}
      .value=${itemsOf(this.value)}
      .options=${suggestionsOf(this.options)}
      @change=${this.onChange}
    ></fs-chips>`;
  }
}

import { css, html, LitElement, nothing, type TemplateResult } from 'lit';
import { customElement } from 'lit/decorators.js';
import type { Span } from '../../../../components/chart/samples.js';
import { baseStyles, type Option } from '../../../../components/index.js';
import '../../../../components/span-fields.js';
import { DAY, t } from '../../../../i18n/index.js';
import { type PlaceAccessor, replaceQuery, usePlace } from '../../../router.js';
import { type AuditFilter, useAudit } from '../../../store/audit/index.js';
import { actorLabel, areaLabel } from './words.js';

const OUTCOMES = ['ok', 'refused', 'failed'] as const;

export function filterAt(place: PlaceAccessor): AuditFilter {
  const time = (name: string): number | undefined =>
    /^\d{1,15}$/.test(place.param(name)) ? Number(place.param(name)) : undefined;
  return {
    search: place.param('search').trim() || undefined,
    actor: place.param('actor') || undefined,
    action: place.param('action') || undefined,
    outcome: OUTCOMES.find((outcome) => outcome === place.param('outcome')),
    from: time('from'),
    to: time('to'),
  };
}

const setSpan = (span?: Span): void =>
  replaceQuery({ from: String(span?.from ?? ''), to: String(span?.to ?? '') });

@customElement('fs-audit-filters')
export class AuditFilters extends LitElement {
  static override styles = [
    baseStyles,
    css`
      fs-span-fields {
        max-width: 480px;
        margin-top: var(--space-2);
      }
    `,
  ];

  private readonly place = usePlace(this);
  private readonly audit = useAudit(this);

  /** The chosen one is listed even if the log no longer has it. */
  private optionsOf(name: string, values: string[], labelOf: (value: string) => string): Option[] {
    return [...new Set([...values, this.place.param(name)].filter(Boolean))]
      .map((value) => ({ value, label: labelOf(value) }))
      .sort((a, b) => a.label.localeCompare(b.label));
  }

  private renderSelect(name: 'actor' | 'action' | 'outcome', options: Option[]): TemplateResult {
    return html`<fs-select
      compact
      label=${t(`audit.filter.${name}`)}
      .options=${[{ value: '', label: t(`audit.any.${name}`) }, ...options]}
      .value=${this.place.param(name)}
      @change=${({ detail }: CustomEvent<string>) => replaceQuery({ [name]: detail })}
    ></fs-select>`;
  }

  override render(): TemplateResult {
    const { actors, actions } = this.audit.state.choices;
    const areas = actions.map((action) => action.split('.')[0]!);
    const outcomes = OUTCOMES.map((value) => ({ value, label: t(`audit.outcome.${value}`) }));
    const { from, to } = filterAt(this.place);
    const span = from !== undefined && to !== undefined && { from, to };
    return html`<fs-filter-bar>
        <fs-input
          slot="search"
          compact
          type="search"
          maxlength="200"
          label=${t('audit.search')}
          placeholder=${t('audit.search')}
          .value=${this.place.param('search')}
          @change=${({ detail }: CustomEvent<string>) => replaceQuery({ search: detail })}
        ></fs-input>
        ${this.renderSelect('actor', this.optionsOf('actor', actors, actorLabel))}
        ${this.renderSelect('action', this.optionsOf('action', areas, areaLabel))}
        ${this.renderSelect('outcome', outcomes)}
        <fs-select
          compact
          label=${t('audit.filter.time')}
          .options=${[
            { value: '', label: t('audit.any.time') },
            { value: 'span', label: t('audit.between') },
          ]}
          .value=${span ? 'span' : ''}
          @change=${({ detail }: CustomEvent<string>) => setSpan(detail ? { from: Date.now() - DAY, to: Date.now() } : undefined)}
        ></fs-select>
      </fs-filter-bar>
      ${span ? html`<fs-span-fields compact .value=${span} @change=${({ detail }: CustomEvent<Span>) => setSpan(detail)}></fs-span-fields>` : nothing}`;
  }
}

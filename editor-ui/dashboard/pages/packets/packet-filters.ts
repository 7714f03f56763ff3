import { html, LitElement, type TemplateResult } from 'lit';
import { customElement } from 'lit/decorators.js';
import { baseStyles } from '../../../components/index.js';
import { t } from '../../../i18n/index.js';
import { causeLabel } from '../../problems.js';
import { type PlaceAccessor, replaceQuery, usePlace } from '../../router.js';
import type { PacketFilter } from '../../store/packets/index.js';
import { useStatus } from '../../store/status/index.js';

/** As a `code`, it stands for every problem. */
const ANY_PROBLEM = '*';

export function filterAt(place: PlaceAccessor): PacketFilter {
  const [topic, source, code] = ['topic', 'source', 'code'].map((name) => place.param(name) || undefined);
  return code === ANY_PROBLEM ? { topic, source, problems: true } : { topic, source, code };
}

const setter =
  (name: string) =>
  (event: CustomEvent<string>): void =>
    replaceQuery({ [name]: event.detail });

@customElement('fs-packet-filters')
export class PacketFilters extends LitElement {
  static override styles = baseStyles;

  private readonly place = usePlace(this);
  private readonly status = useStatus(this);

  override render(): TemplateResult {
    const { sources, stats } = this.status.state;
    const sourceOptions = [
      { value: '', label: t('packets.allSources') },
      ...sources.map(({ id, name }) => ({ value: id, label: name })),
    ];
    const resultOptions = [
      { value: '', label: t('packets.anyResult') },
      { value: ANY_PROBLEM, label: t('packets.anyProblem') },
      ...Object.keys({ ...stats?.rejected, ...stats?.skipped }).map((value) => ({
        value,
        label: causeLabel(value),
      })),
    ];
    return html`<fs-filter-bar>
      <fs-input
        slot="search"
        compact
        type="search"
        maxlength="256"
        label=${t('packets.search')}
        placeholder=${t('packets.search')}
        .value=${this.place.param('topic')}
        @change=${setter('topic')}
      ></fs-input>
      <fs-select
        compact
        label=${t('packets.source')}
        .options=${sourceOptions}
        .value=${this.place.param('source')}
        @change=${setter('source')}
      ></fs-select>
      <fs-select
        compact
        label=${t('packets.result')}
        .options=${resultOptions}
        .value=${this.place.param('code')}
        @change=${setter('code')}
      ></fs-select>
    </fs-filter-bar>`;
  }
}

import { html, type TemplateResult } from 'lit';
import type { CommandDescription } from '../../../../runtime/model/command.js';
import type { Option } from '../../../components/index.js';
import { type LabelKey, networkLabel, t } from '../../../i18n/index.js';
import { commandTitle } from '../../commands/wording.js';
import { type PlaceAccessor, replaceQuery } from '../../router.js';
import type { CommandQuery } from '../../store/commands/index.js';

const STATUSES = ['queued', 'sent', 'confirmed', 'failed', 'timeout'] as const;

export function filterAt(place: PlaceAccessor): CommandQuery {
  return {
    protocol: place.param('network') || undefined,
    name: place.param('name') ? [place.param('name')] : undefined,
    status: STATUSES.find((status) => status === place.param('status')),
  };
}

export function renderFilters(place: PlaceAccessor, types: CommandDescription[]): TemplateResult {
  const select = (param: string, label: LabelKey, unset: LabelKey, options: Option[]): TemplateResult => {
    const value = place.param(param);
    const distinct = new Map([
      ['', t(unset)],
      ...options.map((option) => [option.value, option.label] as const),
    ]);
    if (!distinct.has(value)) distinct.set(value, value);
    return html`<fs-select
      compact
      label=${t(label)}
      .options=${[...distinct].map(([value, label]) => ({ value, label }))}
      .value=${value}
      @change=${({ detail }: CustomEvent<string>) => replaceQuery({ ...(param === 'network' && { name: undefined }), [param]: detail })}
    ></fs-select>`;
  };
  const network = place.param('network');
  const networks = types.map(({ protocol }) => ({ value: protocol, label: networkLabel(protocol) }));
  const names = types
    .filter(({ protocol }) => !network || protocol === network)
    .map((type) => ({
      value: type.name,
      label: network
        ? commandTitle(type, type)
        : `${networkLabel(type.protocol)}: ${commandTitle(type, type)}`,
    }));
  const statuses = STATUSES.map((value) => ({ value, label: t(`commands.stage.${value}`) }));
  return html`<fs-filter-bar>
    ${select('network', 'commands.network', 'commands.anyNetwork', networks)}
    ${select('name', 'commands.command', 'commands.anyCommand', names)}
    ${select('status', 'commands.status', 'commands.anyStatus', statuses)}
  </fs-filter-bar>`;
}

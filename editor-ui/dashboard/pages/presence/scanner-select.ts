import { html, type TemplateResult } from 'lit';
import type { Scanner } from '../../../../runtime/model/api/presence.js';
import type { Option } from '../../../components/index.js';
import { t } from '../../../i18n/index.js';
import { currentPlace, replaceQuery } from '../../router.js';

/** The scanner that the page is narrowed to. */
export const chosenScanner = (): string | undefined => currentPlace().query.get('scanner') || undefined;

export const scannerOptions = (scanners: readonly Scanner[]): Option[] =>
  scanners.map(({ entity, name }) => ({ value: entity, label: name }));

export function scannerSelect(scanners: readonly Scanner[]): TemplateResult {
  const chosen = chosenScanner();
  const options = [{ value: '', label: t('presence.allScanners') }, ...scannerOptions(scanners)];
  // A bookmark may name one that has been deleted.
  if (chosen && !options.some(({ value }) => value === chosen))
    options.push({ value: chosen, label: chosen });
  return html`<fs-select
    compact
    label=${t('presence.scanner')}
    .options=${options}
    .value=${chosen ?? ''}
    @change=${({ detail }: CustomEvent<string>) => replaceQuery({ scanner: detail })}
  ></fs-select>`;
}

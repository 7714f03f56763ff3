import { html, type TemplateResult } from 'lit';
import type { InventoryDevice } from '../../../../../runtime/model/api/inventory.js';
import { t } from '../../../../i18n/index.js';

export function marksOf({ target, kept, randomised, multicast }: InventoryDevice): TemplateResult[] {
  return [
    target && html`<fs-badge tone="alert" icon="target">${t('inventory.target')}</fs-badge>`,
    kept && !target && html`<fs-badge tone="accent" icon="star">${t('inventory.kept')}</fs-badge>`,
    randomised && html`<fs-badge>${t('inventory.randomised')}</fs-badge>`,
    multicast && html`<fs-badge>${t('inventory.multicast')}</fs-badge>`,
  ].filter((mark) => mark !== false);
}

export function radioOf({ band, channel }: InventoryDevice): string {
  const parts = [band && t(`inventory.band.${band}`), channel && t('inventory.onChannel', { channel })];
  return parts.filter(Boolean).join(' · ');
}

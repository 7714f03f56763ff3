import { html, type TemplateResult } from 'lit';
import { t } from '../../i18n/index.js';
import { hrefTo } from '../router.js';
import './open-alarms.js';

/** The Alarms tab of a device's drawer. */
export function renderDeviceAlarms(entity: string): TemplateResult {
  return html`
    <fs-open-alarms .entity=${entity}>
      <fs-empty-state icon="check-circle" heading=${t('alarms.none')}></fs-empty-state>
    </fs-open-alarms>
    <fs-button icon="clock" href=${hrefTo('/alarms', { view: 'history', entity })}
      >${t('alarms.deviceHistory')}</fs-button
    >
  `;
}

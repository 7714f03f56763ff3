import { html, nothing, type TemplateResult } from 'lit';
import type { Entity } from '../../../runtime/model/entity.js';
import { t } from '../../i18n/index.js';
import { hrefTo } from '../router.js';
import { may } from '../store/session/index.js';
import type { SessionState } from '../store/session/types.js';
import { showsModule } from '../store/settings/index.js';

/** Leads an operator to the form that starts tracking, for a device that a receiver hears and nobody has placed. */
export function trackButton(
  { id, heardBy, fixedPosition }: Entity,
  session: SessionState,
): TemplateResult | typeof nothing {
  if (!showsModule('tracking')) return nothing;
  if (!may(session, 'operator') || fixedPosition || !heardBy.some(({ rssi }) => rssi !== undefined))
    return nothing;
  return html`<fs-button compact icon="target" href=${hrefTo('/tracking', { track: id, target: id })}
    >${t('tracking.track')}</fs-button
  >`;
}

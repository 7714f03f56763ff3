import { html, type TemplateResult } from 'lit';
import { t } from '../../../../i18n/index.js';
import { type DevicesState, findDevice } from '../../../store/devices/index.js';
import type { Target } from '../../../store/targets/index.js';

const LOOKS = {
  active: { tone: 'accent', icon: 'eye' },
  tracking: { tone: 'warn', icon: 'target' },
  resolved: { tone: 'ok', icon: 'check' },
} as const;

export function targetName(devices: DevicesState, { id, name, mac }: Target): string {
  return name || (findDevice(devices, id)?.name ?? mac);
}

export function statusBadge({ status }: Target): TemplateResult {
  const { tone, icon } = LOOKS[status];
  return html`<fs-badge tone=${tone} .icon=${icon}>${t(`targets.status.${status}`)}</fs-badge>`;
}

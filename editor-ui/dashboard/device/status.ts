import { html, type TemplateResult } from 'lit';
import type { IconName, Tone } from '../../components/index.js';
import { t } from '../../i18n/index.js';
import type { DeviceStatus } from '../store/devices/index.js';

export const STATUSES: readonly DeviceStatus[] = ['online', 'late', 'offline', 'unknown'];

export const STATUS_LOOKS: Record<DeviceStatus, { tone: Tone; icon: IconName }> = {
  online: { tone: 'ok', icon: 'check-circle' },
  late: { tone: 'warn', icon: 'clock' },
  offline: { tone: 'danger', icon: 'close-circle' },
  unknown: { tone: 'neutral', icon: 'minus-circle' },
};

export function statusBadge(status: DeviceStatus): TemplateResult {
  const { tone, icon } = STATUS_LOOKS[status];
  return html`<fs-badge tone=${tone} icon=${icon}>${t(`common.status.${status}`)}</fs-badge>`;
}

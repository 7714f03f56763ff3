// What the map, the chart and the verdict have in common.
import type { IconName, Tone } from '../../../../components/index.js';
import type { SightLine } from '../../../store/sight/index.js';

export const VERDICTS: Record<SightLine['verdict'], { tone: Tone; icon: IconName; color: string }> = {
  clear: { tone: 'ok', icon: 'check-circle', color: '--color-ok' },
  grazing: { tone: 'warn', icon: 'alert', color: '--color-warn' },
  blocked: { tone: 'danger', icon: 'close-circle', color: '--color-danger' },
  unknown: { tone: 'neutral', icon: 'info', color: '--color-text-secondary' },
};

export const RELAY_COLOR = '--color-accent';

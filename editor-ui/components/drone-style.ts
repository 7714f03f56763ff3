import type { DroneStatus } from '../../runtime/model/drone.js';
import type { IconName } from './icons.js';
import type { Tone } from './styles.js';

interface DroneStyle {
  tone: Tone;
  icon: IconName;
  colour: string;
  /** In a box from -12 to 12. The outlines follow those of tactical maps. */
  shape: string;
}

export const DRONE_STYLES: Record<DroneStatus, DroneStyle> = {
  unknown: {
    tone: 'warn',
    icon: 'eye',
    colour: '--color-map-late',
    shape: 'M-5-5a5 5 0 0 1 10 0a5 5 0 0 1 0 10a5 5 0 0 1-10 0a5 5 0 0 1 0-10z',
  },
  friendly: {
    tone: 'accent',
    icon: 'check-circle',
    colour: '--color-accent',
    shape: 'M-9.5 0a9.5 9.5 0 1 0 19 0a9.5 9.5 0 1 0-19 0z',
  },
  neutral: { tone: 'ok', icon: 'minus-circle', colour: '--color-ok', shape: 'M-8-8H8V8H-8z' },
  hostile: {
    tone: 'danger',
    icon: 'alert',
    colour: '--color-danger',
    shape: 'M0-11.5L11.5 0 0 11.5-11.5 0z',
  },
};

export const DRONE_STATUSES = Object.keys(DRONE_STYLES) as DroneStatus[];

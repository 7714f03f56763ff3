import { DAY, HOUR, MINUTE, SECOND } from '../../model/time.js';
import type { Telemetry } from '../../protocols/meshtastic/messages/telemetry.js';
import { DEMO_CENTRE } from '../device.js';
import type { Random } from '../random.js';

export interface Moment {
  time: number;
  uptimeMs: number;
  random: Random;
}

export type Sensor = (moment: Moment) => Telemetry;

function wave(time: number, periodMs: number): number {
  return Math.sin((2 * Math.PI * time) / periodMs);
}

/** 1 at the site's noon and -1 at its midnight. */
function sunHeight(time: number): number {
  return wave(time + (DEMO_CENTRE.lon / 15 - 6) * HOUR, DAY);
}

function deviceMetrics({ time, uptimeMs, random }: Moment, percent: number): Telemetry {
  return {
    device_metrics: {
      battery_level: Math.round(percent),
      voltage: round(3.3 + 0.009 * Math.min(percent, 100) + random.gaussian(0.004), 3),
      channel_utilization: round(9 + 4 * wave(time, 17 * MINUTE) + random.next(), 1),
      air_util_tx: round(0.8 + 0.4 * random.next(), 2),
      uptime_seconds: Math.floor(uptimeMs / SECOND),
    },
  };
}

function round(value: number, decimals: number): number {
  return Number(value.toFixed(decimals));
}

const EXTERNAL_POWER = 101;

export const mains: Sensor = (moment) => deviceMetrics(moment, EXTERNAL_POWER);

/** Fullest in the late afternoon. */
export function solarBattery(meanPercent: number): Sensor {
  return (moment) => deviceMetrics(moment, meanPercent + 12 * sunHeight(moment.time - 4 * HOUR));
}

/** Runs down to a tenth, and is then swapped for one like it. */
export function battery(startPercent: number, percentPerHour: number): Sensor {
  return (moment) =>
    deviceMetrics(moment, startPercent - (((moment.uptimeMs / HOUR) * percentPerHour) % (startPercent - 10)));
}

export const solarPanel: Sensor = ({ time, random }) => {
  const light = Math.max(0, sunHeight(time)) * (0.8 + 0.2 * random.next());
  return { power_metrics: { ch1_voltage: round(6.2 * light ** 0.2, 2), ch1_current: round(420 * light, 1) } };
};

export const weather: Sensor = ({ time, random }) => {
  const warmth = sunHeight(time - 2 * HOUR) + 0.1 * wave(time, 11 * MINUTE);
  const windMps = Math.max(0, 3.5 + 1.5 * wave(time, 7 * MINUTE) + random.gaussian(0.4));
  return {
    environment_metrics: {
      temperature: round(12 + 6 * warmth + random.gaussian(0.05), 2),
      relative_humidity: round(68 - 16 * warmth + random.gaussian(0.4), 1),
      barometric_pressure: round(968 + 5 * wave(time, 3 * DAY) + random.gaussian(0.05), 2),
      wind_speed: round(windMps, 1),
      wind_gust: round(windMps * (1.2 + 0.4 * random.next()), 1),
      wind_direction: Math.round(250 + 30 * wave(time, 23 * MINUTE)),
    },
  };
};

/** An ultrasonic gauge under a bridge, which measures down to the water. */
export const riverGauge: Sensor = ({ time, random }) => ({
  environment_metrics: { distance: Math.round(2400 + 150 * wave(time, 5 * HOUR) + random.gaussian(4)) },
});

export const soilProbe: Sensor = ({ time, random }) => ({
  environment_metrics: {
    soil_moisture: Math.round(34 + 6 * wave(time, 2 * DAY)),
    soil_temperature: round(10 + 2 * sunHeight(time - 5 * HOUR) + random.gaussian(0.03), 2),
  },
});

import { DAY, HOUR, MINUTE, SECOND } from '../../model/time.js';
import { DEMO_CENTRE, type SimulatedDevice } from '../device.js';
import { SensorNode, type SensorNodeSpec } from './sensor-node.js';

/** The hour by the sun at the demo site, from 0 to 24. */
function solarHour(time: number): number {
  return (time / HOUR + DEMO_CENTRE.lon / 15) % 24;
}

/** 0 at night, 1 at noon. */
function daylight(time: number): number {
  return Math.max(0, Math.sin((Math.PI * (solarHour(time) - 6)) / 12));
}

/** From -1 before dawn to 1 in mid-afternoon. */
function warmth(time: number): number {
  return Math.cos((2 * Math.PI * (solarHour(time) - 15)) / 24);
}

/** How far a repeating cycle has come, from 0 to 1. */
function phase(time: number, cycleMs: number): number {
  return (time % cycleMs) / cycleMs;
}

/** Rises from 0 to 1 during the first `share` of a cycle, and falls back during the rest. */
function ramp(progress: number, share: number): number {
  return progress < share ? progress / share : (1 - progress) / (1 - share);
}

function rounded(value: number, decimals = 0): number {
  return Number(value.toFixed(decimals));
}

const greenhouse: SensorNodeSpec = {
  nid: 'greenhouse',
  hw: 'esp32-devkitc',
  fw: '1.4.2',
  periodMs: 10 * SECOND,
  rssi: -58,
  seed: 21,
  sensor: {
    sid: 'air',
    stype: 'bme280',
    measure(time, random) {
      const temperature = 19 + 4 * warmth(time) + 7 * daylight(time) ** 2;
      const pressure = 95_600 + 450 * Math.sin(2 * Math.PI * phase(time, 3.3 * DAY));
      return [
        { cid: 'temp', unit: 'C', val: rounded(temperature + random.gaussian(0.1), 2) },
        { cid: 'hum', unit: '%RH', val: rounded(122 - 2.3 * temperature + random.gaussian(0.5), 1) },
        { cid: 'pres', unit: 'Pa', val: rounded(pressure + random.gaussian(4)) },
      ];
    },
  },
};

/** A pump fills the tank from midnight to four, and watering drains it for the rest of the day. */
const waterTank: SensorNodeSpec = {
  nid: 'water-tank',
  hw: 'esp32-c3-devkitm',
  fw: '1.4.2',
  periodMs: 15 * SECOND,
  rssi: -74,
  seed: 22,
  sensor: {
    sid: 'tank',
    stype: 'ultrasonic',
    measure(time, random) {
      const pumpHours = 4;
      const level = 650 + 1200 * ramp(solarHour(time) / 24, pumpHours / 24);
      return [
        { cid: 'level', unit: 'mm', val: rounded(level + random.gaussian(3)) },
        { cid: 'pump', unit: 'bool', val: solarHour(time) < pumpHours },
        { cid: 'vbat', unit: 'V', val: rounded(3.9 + 0.16 * warmth(time) + random.gaussian(0.004), 3) },
      ];
    },
  },
};

/** It warms slowly until the compressor pulls it back down. */
const coldStore: SensorNodeSpec = {
  nid: 'cold-store',
  hw: 'esp32-devkitc',
  fw: '1.3.0',
  periodMs: 10 * SECOND,
  rssi: -67,
  seed: 23,
  sensor: {
    sid: 'room',
    stype: 'ds18b20',
    measure(time, random) {
      const restingShare = 0.7;
      const cycle = phase(time, 90 * MINUTE);
      const temperature = 2.4 + 1.8 * ramp(cycle, restingShare) + 0.3 * warmth(time);
      return [
        { cid: 'temp', unit: 'C', val: rounded(temperature + random.gaussian(0.04), 2) },
        { cid: 'compressor', unit: 'bool', val: cycle >= restingShare },
      ];
    },
  },
};

const gate: SensorNodeSpec = {
  nid: 'north-gate',
  hw: 'esp32-c3-devkitm',
  fw: '1.4.2',
  periodMs: 15 * SECOND,
  rssi: -83,
  seed: 24,
  sensor: {
    sid: 'gate',
    stype: 'gpio_switch',
    measure(time, random) {
      return [
        { cid: 'open', unit: 'bool', val: daylight(time) > 0 && phase(time, 110 * MINUTE) < 0.12 },
        { cid: 'vbat', unit: 'V', val: rounded(3.75 + 0.1 * warmth(time) + random.gaussian(0.004), 3) },
      ];
    },
  },
};

/** As the stock ESP32-CAM firmware reports: in JSON, every five seconds. Dark pictures are slow and small. */
const camera: SensorNodeSpec = {
  nid: 'barn-camera',
  hw: 'esp32cam-ai-thinker',
  fw: 'esp32-cam-fw',
  stock: true,
  periodMs: 5 * SECOND,
  rssi: -63,
  seed: 25,
  sensor: {
    sid: 'esp32cam_0',
    stype: 'esp32cam',
    measure(time, random) {
      return [
        { cid: 'capture_ok', unit: 'bool', val: true },
        { cid: 'camera_ready', unit: 'bool', val: true },
        { cid: 'capture_ms', unit: 'ms', val: rounded(85 - 45 * daylight(time) + random.gaussian(3)) },
        { cid: 'jpeg_len', unit: 'B', val: rounded(2600 + 5200 * daylight(time) + random.gaussian(120)) },
        { cid: 'frame_w', unit: 'px', val: 320 },
        { cid: 'frame_h', unit: 'px', val: 240 },
        { cid: 'wifi_rssi', unit: 'dBm', val: rounded(camera.rssi + random.gaussian(2)) },
        { cid: 'heap_free', unit: 'B', val: rounded(171_000 + random.gaussian(600)) },
      ];
    },
  },
};

/** Fresh from the box, and waiting to be commissioned. */
const spare: SensorNodeSpec = {
  nid: 'spare-node',
  hw: 'esp32-devkitc',
  fw: '1.4.2',
  periodMs: 5 * SECOND,
  rssi: -49,
  seed: 26,
};

/** The Wi-Fi sensor nodes of the demo farm. */
export function demoSensors(): SimulatedDevice[] {
  return [greenhouse, waterTank, coldStore, gate, camera, spare].map((spec) => new SensorNode(spec));
}

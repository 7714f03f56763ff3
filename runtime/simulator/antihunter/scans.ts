// The firmware's scans. Each says what it has to report at a time, without the detector's ID.
import { SECOND } from '../../model/time.js';
import { type Antenna, type Band, type Emitter, placeText, type Scene } from './scene.js';

export interface Scan {
  /** An entry of several rows goes out as one packet. */
  report(time: number): string[];
  /** Its last lines, when its time is up. */
  conclusion(): string[];
  hits(): number;
}

export interface ScanContext {
  scene: Scene;
  antenna: Antenna;
  bands: Band[];
  /** MACs, their prefixes, or names. */
  targets: string[];
  weakestDbm: number;
  hdop: number;
  /** How often it repeats where a drone says that it is. */
  claimEveryMs: number;
}

const ROWS_PER_PACKET = 3;
const TARGET = { repeatMs: 30 * SECOND, changeDb: 5, spacingMs: 3 * SECOND };
const DRONE_LOST_MS = 120 * SECOND;

const labelled = (label: string, value: string | number | undefined): string =>
  value ? ` ${label}${value}` : '';

function audible(context: ScanContext, time: number): (Emitter & { rssi: number })[] {
  const { scene, antenna, bands, weakestDbm } = context;
  return antenna.hears(scene.devices, time).filter((it) => bands.includes(it.band) && it.rssi >= weakestDbm);
}

export function deviceScan(context: ScanContext): Scan {
  const sent = new Map<string, Band>();
  const count = (band: Band): number => [...sent.values()].filter((each) => each === band).length;
  return {
    report(time) {
      const found = audible(context, time).filter(({ mac }) => !sent.has(mac));
      const rows = found.slice(0, ROWS_PER_PACKET).map(({ mac, band, rssi, channel, name }) => {
        sent.set(mac, band);
        return `DEVICE:${mac} ${band[0]} ${rssi}${labelled('C', channel)}${labelled('N:', name)}`;
      });
      return rows.length > 0 ? [rows.join('\n')] : [];
    },
    conclusion: () => [
      `SCAN_DONE: W=${count('WiFi')} B=${count('BLE')} U=${sent.size} H=${sent.size} TX=${sent.size} DUP=0`,
    ],
    hits: () => sent.size,
  };
}

export function targetScan(context: ScanContext): Scan {
  const { antenna, targets } = context;
  const sent = new Map<string, { time: number; rssi: number }>();
  let [hits, lines, lastLineAt] = [0, 0, -Infinity];
  const isWanted = ({ mac, name }: Emitter): boolean =>
    targets.some((target) => mac.startsWith(target.toUpperCase()) || target === name);
  return {
    report(time) {
      const heard = audible(context, time).filter(isWanted);
      hits += heard.length;
      const news = heard.find(({ mac, rssi }) => {
        const last = sent.get(mac);
        return !last || time - last.time >= TARGET.repeatMs || Math.abs(rssi - last.rssi) >= TARGET.changeDb;
      });
      if (!news || time - lastLineAt < TARGET.spacingMs) return [];
      const { mac, rssi, band, name } = news;
      sent.set(mac, { time, rssi });
      [lines, lastLineAt] = [lines + 1, time];
      const facts = `RSSI:${rssi} Type:${band}${labelled('Name:', name)}`;
      return [`Target: ${mac.toLowerCase()} ${facts} GPS=${placeText(antenna.at)}`];
    },
    conclusion: () => [
      `LIST_SCAN_DONE: Hits=${hits} Unique=${sent.size} Targets=${sent.size} TX=${lines} PEND=0`,
    ],
    hits: () => hits,
  };
}

export function probeScan(context: ScanContext): Scan {
  const sent = new Set<string>();
  return {
    report(time) {
      const prober = audible(context, time).find(({ mac, probesFor }) => probesFor && !sent.has(mac));
      if (!prober) return [];
      const { mac, rssi, channel = 1, probesFor } = prober;
      sent.add(mac);
      const maker = parseInt(mac.slice(0, 2), 16) & 2 ? ' Randomized' : '';
      return [`PROBE_HIT ${mac}${maker} RSSI=${rssi} CH=${channel} SSID="${probesFor}"`];
    },
    conclusion: () => [],
    hits: () => sent.size,
  };
}

export function droneScan({ scene, antenna, claimEveryMs }: ScanContext): Scan {
  const present = new Map<string, { id: string; heardAt: number; claimedAt: number }>();
  const everSeen = new Set<string>();
  let appearances = 0;
  return {
    report(time) {
      const lines: string[] = [];
      for (const { mac, id, rssi, course, altitudeM, operator } of antenna.hears(scene.drones, time)) {
        const { at, speedMps } = course(time);
        const known = present.get(mac);
        const isClaimDue = known !== undefined && time - known.claimedAt >= claimEveryMs;
        present.set(mac, { id, heardAt: time, claimedAt: !known || isClaimDue ? time : known.claimedAt });
        if (!known) {
          appearances++;
          everSeen.add(mac);
          const flight = `GPS:${placeText(at)} ALT:${altitudeM.toFixed(1)}${labelled('SPD:', speedMps?.toFixed(1))}`;
          lines.push(`DRONE: ${mac} ID:${id} R${rssi} ${flight} OP:${placeText(operator)}`);
        } else if (isClaimDue) {
          lines.push(
            `RID_CLAIM:${id}:${placeText(at, ':')}:${altitudeM.toFixed(1)}`,
            `RID_RX:${id}:${rssi}:${placeText(antenna.at, ':')}:1`,
          );
        }
      }
      for (const [mac, { id, heardAt }] of present) {
        if (time - heardAt < DRONE_LOST_MS) continue;
        present.delete(mac);
        lines.push(`DRONE_LOST: ${mac} ID:${id} AGE:${Math.round((time - heardAt) / SECOND)}`);
      }
      return lines;
    },
    conclusion: () => [`DRONE_DONE: Detected=${appearances} Unique=${everSeen.size} TX=${appearances}`],
    hits: () => appearances,
  };
}

/** It only counts what it hears: the scene holds no attack, anomaly or changing address to report. */
export function quietScan(summaryOf: (wifi: number, ble: number) => string): (context: ScanContext) => Scan {
  return (context) => {
    const heard = { WiFi: new Set<string>(), BLE: new Set<string>() };
    return {
      report(time) {
        for (const { mac, band } of audible(context, time)) heard[band].add(mac);
        return [];
      },
      conclusion: () => [summaryOf(heard.WiFi.size, heard.BLE.size)],
      hits: () => heard.WiFi.size + heard.BLE.size,
    };
  };
}

export interface ScanKind {
  create(context: ScanContext): Scan;
  /** The bands of one whose parameters do not begin with a mode. */
  bands?: Band[];
  leastS?: number;
}

/** By the name that its `_START` and `_ACK` share. */
export const SCANS = new Map<string, ScanKind>([
  ['SCAN', { create: targetScan }],
  ['DEVICE_SCAN', { create: deviceScan }],
  ['PROBE', { create: probeScan }],
  ['RANDOMIZATION', { create: quietScan(() => 'RANDOMIZATION_DONE: Identities=0 Sessions=0 TX=0') }],
  ['DRONE', { create: droneScan, bands: ['WiFi'] }],
  ['DEAUTH', { create: quietScan(() => 'DEAUTH_DONE: Total=0 Deauth=0 Disassoc=0 TX=0'), bands: ['WiFi'] }],
  [
    'BASELINE',
    {
      create: quietScan(
        (wifi, ble) => `BASELINE_DONE: Devices=${wifi + ble} Anomalies=0 WiFi=${wifi} BLE=${ble} TX=0 PEND=0`,
      ),
      bands: ['WiFi', 'BLE'],
      leastS: 60,
    },
  ],
]);

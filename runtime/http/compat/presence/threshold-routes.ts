import { Type } from '@sinclair/typebox';
import type { Presence } from '../../../features/presence/presence.js';
import { type Route, route } from '../../../features/route.js';
import { PresenceSettings, type Thresholds } from '../../../model/presence.js';
import { Reply } from '../compat.js';
import { refuse, view } from './values.js';

const Level = Type.Integer({ minimum: -127, maximum: -1 });
const Change = Type.Object({ near_threshold: Level, medium_threshold: Level });
const DEFAULTS = {
  nearDbm: PresenceSettings.properties.nearDbm.default as number,
  mediumDbm: PresenceSettings.properties.mediumDbm.default as number,
};
const write = { role: 'operator', reply: Reply } as const;

const spelt = ({ nearDbm, mediumDbm }: Thresholds): object => ({
  near_threshold: nearDbm,
  medium_threshold: mediumDbm,
});

export const thresholdRoutes = (presence: Presence): Route[] => [
  view('/settings/thresholds', 'Get the thresholds', {}, () => {
    const { nearDbm, mediumDbm } = presence.settings;
    const description = {
      near: `RSSI ≥ ${nearDbm} dBm`,
      medium: `${mediumDbm} dBm ≤ RSSI < ${nearDbm} dBm`,
      far: `RSSI < ${mediumDbm} dBm`,
    };
    return { ...spelt(presence.settings), description };
  }),
  route(
    { ...write, method: 'put', path: '/api/v1/settings/thresholds', summary: 'Change them', body: Change },
    async ({ body }) => {
      const { near_threshold: nearDbm, medium_threshold: mediumDbm } = body;
      if (nearDbm <= mediumDbm) refuse('near_threshold debe ser mayor que medium_threshold');
      const thresholds = spelt(await presence.change({ nearDbm, mediumDbm }));
      const { near, medium, far } = await presence.counts.detectionsPerZone();
      const recalculated = {
        total_detections: near + medium + far,
        updated_to_near: near,
        updated_to_medium: medium,
        updated_to_far: far,
      };
      return { message: 'Umbrales actualizados correctamente', thresholds, recalculated };
    },
  ),
  route(
    { ...write, method: 'post', path: '/api/v1/settings/thresholds/reset', summary: 'Reset them' },
    async () => ({
      message: 'Umbrales reseteados a valores por defecto',
      thresholds: spelt(await presence.change(DEFAULTS)),
    }),
  ),
];

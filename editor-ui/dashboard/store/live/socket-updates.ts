import type { UnknownAction } from '@reduxjs/toolkit';
import type { LiveMessage } from '../../../../runtime/model/api/live.js';
import { alarmsSlice } from '../alarms/slice.js';
import { channelsSlice } from '../channels/slice.js';
import { commandsSlice } from '../commands/slice.js';
import { devicesSlice } from '../devices/slice.js';
import { geofencesSlice } from '../geofences/slice.js';
import { rulesSlice } from '../rules/slice.js';
import { settingsSlice } from '../settings/slice.js';
import { stationSlice } from '../station/slice.js';
import { statusSlice } from '../status/slice.js';
import { historySlice, messagesSlice } from '../timeline/slice.js';
import { liveSlice } from './slice.js';

/** The one place that maps socket messages to the domains' updates. */
export function updatesFor(message: LiveMessage): UnknownAction[] {
  const status = statusSlice.actions.wsStatusChanged(message);
  const modules = settingsSlice.actions.modulesReceived(message.hiddenModules);
  switch (message.type) {
    case 'snapshot':
      return [
        status,
        modules,
        devicesSlice.actions.wsDevicesReplaced(message.entities),
        alarmsSlice.actions.wsAlarmsReplaced(message.alarms),
        geofencesSlice.actions.wsFencesChanged(message),
        rulesSlice.actions.wsRevisionReceived(message.revisions.rules),
        stationSlice.actions.wsRevisionReceived(message.revisions.waitingDevices),
        liveSlice.actions.wsConnected(),
      ];
    case 'changes':
      return [
        status,
        modules,
        ...[devicesSlice, messagesSlice, historySlice].map(({ actions }) =>
          actions.wsDevicesDeleted(message.removed),
        ),
        devicesSlice.actions.wsDevicesChanged(message.entities),
        alarmsSlice.actions.wsAlarmsChanged(message.alarms),
        commandsSlice.actions.wsCommandsChanged(message.commands),
        geofencesSlice.actions.wsFencesChanged(message),
        rulesSlice.actions.wsRevisionReceived(message.revisions.rules),
        stationSlice.actions.wsRevisionReceived(message.revisions.waitingDevices),
        ...[channelsSlice, messagesSlice, historySlice].map(({ actions }) =>
          actions.wsObservationsReceived(message.observations),
        ),
      ];
  }
}

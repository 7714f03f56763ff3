import { adviceSlice } from './advice/slice.js';
import { aircraftRegistrySlice } from './aircraft-registry/slice.js';
import { alarmDetailSlice, alarmHistorySlice, alarmsSlice, tonesSlice } from './alarms/slice.js';
import { auditSlice } from './audit/slice.js';
import { channelsSlice } from './channels/slice.js';
import { cloudSlice } from './cloud/slice.js';
import { commandsSlice } from './commands/slice.js';
import { commissioningSlice } from './commissioning/slice.js';
import { dataSlice } from './data/slice.js';
import { detectorsSlice } from './detectors/slice.js';
import { devicesSlice } from './devices/slice.js';
import { firewallSlice } from './firewall/slice.js';
import { floorPlansSlice } from './floor-plans/slice.js';
import { geofencesSlice } from './geofences/slice.js';
import { homeSlice } from './home/slice.js';
import { heardDeviceSlice, inventorySlice } from './inventory/slice.js';
import { liveSlice } from './live/slice.js';
import { mapSlice } from './map/slice.js';
import { meshSlice, peersSlice } from './mesh/slice.js';
import { neighboursSlice } from './neighbours/slice.js';
import { notificationsSlice } from './notifications/slice.js';
import { packetSlice } from './packet/slice.js';
import { packetsSlice } from './packets/slice.js';
import { plotsSlice } from './plots/slice.js';
import { presenceSlice } from './presence/slice.js';
import { provisioningSlice } from './provisioning/slice.js';
import { dryRunSlice, rulesSlice } from './rules/slice.js';
import { schedulesSlice } from './schedules/slice.js';
import { sessionSlice } from './session/slice.js';
import { settingsSlice } from './settings/slice.js';
import { sightSlice } from './sight/slice.js';
import { stationSlice } from './station/slice.js';
import { statusSlice } from './status/slice.js';
import { surveySlice } from './survey/slice.js';
import { targetsSlice } from './targets/slice.js';
import { historySlice, messagesSlice } from './timeline/slice.js';
import { toastsSlice } from './toasts/slice.js';
import { tokensSlice } from './tokens/slice.js';
import { trackingSlice } from './tracking/slice.js';
import { usersSlice } from './users/slice.js';
import { visitSlice } from './visit/slice.js';
import { weatherSlice } from './weather/slice.js';
import { wishesSlice } from './wishes/slice.js';

/** Every domain. Each has a `reset`, which signing out calls. */
export const SLICES = [
  adviceSlice,
  aircraftRegistrySlice,
  alarmDetailSlice,
  alarmHistorySlice,
  alarmsSlice,
  auditSlice,
  channelsSlice,
  cloudSlice,
  commandsSlice,
  commissioningSlice,
  dataSlice,
  detectorsSlice,
  devicesSlice,
  dryRunSlice,
  firewallSlice,
  floorPlansSlice,
  geofencesSlice,
  heardDeviceSlice,
  historySlice,
  homeSlice,
  inventorySlice,
  liveSlice,
  mapSlice,
  meshSlice,
  messagesSlice,
  neighboursSlice,
  notificationsSlice,
  packetSlice,
  packetsSlice,
  peersSlice,
  plotsSlice,
  presenceSlice,
  provisioningSlice,
  rulesSlice,
  schedulesSlice,
  sessionSlice,
  settingsSlice,
  sightSlice,
  stationSlice,
  statusSlice,
  surveySlice,
  targetsSlice,
  toastsSlice,
  tokensSlice,
  tonesSlice,
  trackingSlice,
  usersSlice,
  visitSlice,
  weatherSlice,
  wishesSlice,
] as const;

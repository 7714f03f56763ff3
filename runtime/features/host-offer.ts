import type { Site } from './site.js';
import type { RadioSetup } from './sources/radio-setup.js';

/** What the bundled runtime gives its nodes, as the Node-RED setting `fieldstation`. A user's own Node-RED has none. */
export interface HostOffer {
  site: Site;
  /** The settings of a `field-broker` in its default mode, from the start flags. */
  broker: Record<string, unknown>;
  /** The radios of a `field-radio` in its default mode. */
  radios: RadioSetup[];
  /** No radio may be sent to, whatever its node says. */
  receiveOnly: boolean;
  /** The address of a `field-cloud` that has none of its own. */
  cloud?: string;
}

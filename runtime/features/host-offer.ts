import type { Site } from './site.js';

/** What the bundled runtime gives its nodes, as the Node-RED setting `fieldstation`. A user's own Node-RED has none. */
export interface HostOffer {
  site: Site;
  /** The settings of a `field-broker` in its default mode, from the start flags. */
  broker: Record<string, unknown>;
}

// The Node-RED settings of the bundled runtime.
import type { HostOffer } from './runtime/features/host-offer.js';
import { printLogEntry } from './runtime/host/console-log.js';
import { builtPath } from './runtime/support/paths.js';

export const EDITOR_PATH = '/editor';
export const FLOW_FILE = 'flows.json';

export interface RuntimeChoices {
  offer: HostOffer;
  /** The settings that decide who reaches the editor. */
  access: object;
  credentialSecret: string;
  logLevel: string;
  onlinePalette: boolean;
}

export function nodeRedSettings({
  offer,
  access,
  credentialSecret,
  logLevel,
  onlinePalette,
}: RuntimeChoices): object {
  return {
    fieldstation: offer,
    userDir: offer.site.options.folder,
    flowFile: FLOW_FILE,
    flowFilePretty: true,
    credentialSecret,
    nodesDir: builtPath('.'),
    httpAdminRoot: `${EDITOR_PATH}/`,
    httpNodeRoot: '/',
    ...access,
    logging: { gateway: { level: logLevel, metrics: false, audit: false, handler: () => printLogEntry } },
    // Nothing contacts the internet unless the user asks for it.
    telemetry: { enabled: false, updateNotification: false },
    functionExternalModules: onlinePalette,
    editorTheme: {
      page: { title: 'Fieldstation flows' },
      header: { title: 'Fieldstation', url: '../' },
      tours: false,
      projects: { enabled: false },
      palette: {
        categories: [
          'subflows',
          'fieldstation',
          'common',
          'function',
          'network',
          'sequence',
          'parser',
          'storage',
        ],
        ...(!onlinePalette && { catalogues: [] }),
      },
    },
  };
}

import { createServer, type RequestListener, type Server } from 'node:http';
import { join } from 'node:path';
import RED from 'node-red';
import { EDITOR_PATH, FLOW_FILE, nodeRedSettings } from '../../settings.js';
import { Site } from '../features/site.js';
import type { RadioSetup } from '../features/sources/radio-setup.js';
import { SiteServer } from '../http/site-server.js';
import { stopUnused } from '../support/kept.js';
import { checkPortIsFree, listen } from '../support/ports.js';
import { credentialSecretIn, installFlowsOnce } from './data-folder.js';
import { editorAuth } from './editor-auth.js';
import type { StartOptions } from './options.js';
import { Readiness } from './readiness.js';

export interface Gateway {
  site: Site;
  /** Set only on the start that generated it. */
  adminPassword?: string;
  /** Why the flows are not running, if they are not. */
  obstacle?: string;
  stop(): Promise<void>;
}

function brokerSettings(options: StartOptions): Record<string, unknown> {
  return {
    mode: options.broker ? 'external' : 'embedded',
    host: options.host,
    port: options.mqttPort,
    allowAnonymous: options.mqttAnonymous,
    username: options.mqttUsername,
    password: options.mqttPassword,
    url: options.broker,
    protocolVersion: options.brokerVersion,
    caFile: options.brokerCa,
    certFile: options.brokerCert,
    keyFile: options.brokerKey,
  };
}

async function startNodeRed(
  server: Server,
  site: Site,
  options: StartOptions,
  radios: RadioSetup[],
): Promise<void> {
  const { folder } = site.options;
  await installFlowsOnce(join(folder, FLOW_FILE));
  const settings = nodeRedSettings({
    ...options,
    offer: {
      site,
      broker: brokerSettings(options),
      radios,
      receiveOnly: options.receiveOnly,
      cloud: options.cloud,
    },
    adminAuth: editorAuth(site.accounts),
    credentialSecret: await credentialSecretIn(folder),
  });
  RED.init(server, settings);
  // Node-RED's own app is the outer one, since its nodes reach into the internals of its version of Express.
  RED.httpNode.use(EDITOR_PATH, RED.httpAdmin);
  await RED.start();
}

/** Opens the site, serves it and runs the flows. A busy port or an unusable folder throws `InputError`. */
export async function startGateway(
  folder: string,
  options: StartOptions,
  radios: RadioSetup[],
): Promise<Gateway> {
  const readiness = new Readiness(RED.events);
  let serve: RequestListener = (_request, response) => response.writeHead(503, { 'Retry-After': 1 }).end();
  const server = createServer(
    (request, response) => readiness.answerProbe(request, response) || serve(request, response),
  );
  await listen(server, options.host, options.port, '--port');
  if (!options.broker) await checkPortIsFree(options.host, options.mqttPort, '--mqtt-port');

  const log = { info: (line: string) => console.log(line), warn: (line: string) => RED.log.warn(line) };
  const site = await Site.open({
    folder,
    log,
    apiToken: options.apiToken,
    demo: options.demo,
    adoptDevices: options.adoptDevices,
    editorPath: `.${EDITOR_PATH}/`,
  });
  if (options.adminPassword) await site.accounts.ensureAdmin(options.adminPassword);
  const pages = new SiteServer(site);
  server.on('upgrade', (request, socket, head) => pages.upgrade('', request, socket, head));

  await startNodeRed(server, site, options, radios);
  serve = (request, response) => pages.handle(request, response, () => RED.httpNode(request, response));
  await readiness.firstOutcome;

  return {
    site,
    // Last, so that a start that fails has not made a password which nobody saw.
    adminPassword: await site.accounts.ensureAdmin(),
    obstacle: readiness.obstacle,
    async stop() {
      server.close();
      pages.close();
      await RED.stop();
      await stopUnused();
      server.closeAllConnections();
      await site.close();
    },
  };
}

import { createServer, type Server } from 'node:http';
import { join } from 'node:path';
import RED from 'node-red';
import { EDITOR_PATH, FLOW_FILE, nodeRedSettings } from '../../settings.js';
import { recordEditor } from '../features/audit/editor-changes.js';
import { Site } from '../features/site.js';
import type { RadioSetup } from '../features/sources/radio-setup.js';
import { Gate } from '../http/gate.js';
import { SiteServer } from '../http/site-server.js';
import { stopUnused } from '../support/kept.js';
import type { Log } from '../support/log.js';
import { checkPortIsFree } from '../support/ports.js';
import { Certificate } from './certificate.js';
import { consoleLog } from './console-log.js';
import { installFlowsOnce, setCredentialsAside } from './data-folder.js';
import { EditorAuth } from './editor-auth.js';
import { admitEditorSocket, editorGuard } from './editor-guard.js';
import type { StartOptions } from './options.js';
import { Readiness } from './readiness.js';
import { surviveStrayRejections } from './stray-rejections.js';
import { WebPorts } from './web-ports.js';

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
    ...(options.tlsCert && {
      tlsCertFile: options.tlsCert,
      tlsKeyFile: options.tlsKey,
      tlsPort: options.mqttsPort,
    }),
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
  editorAuth: EditorAuth,
): Promise<void> {
  const { folder } = site.options;
  await installFlowsOnce(join(folder, FLOW_FILE));
  if (site.vault.keyHasChanged) await setCredentialsAside(folder, site.options.log);
  const settings = nodeRedSettings({
    ...options,
    offer: {
      site,
      broker: brokerSettings(options),
      radios,
      receiveOnly: options.receiveOnly,
      cloud: options.cloud,
    },
    access: editorAuth.settings,
    credentialSecret: site.vault.keyFor('flow credentials').toString('hex'),
  });
  RED.init(server, settings);
  recordEditor(site, server, EDITOR_PATH);
  // Node-RED's own app is the outer one, since its nodes reach into the internals of its version of Express.
  RED.httpNode.use(EDITOR_PATH, editorGuard(site, options.onlinePalette), RED.httpAdmin);
  await RED.start();
}

async function openPorts(options: StartOptions, readiness: Readiness, log: Log): Promise<WebPorts> {
  const { host, port, tlsCert: certFile, tlsKey: keyFile, httpsPort, hsts } = options;
  const certificate = certFile && keyFile && new Certificate({ certFile, keyFile }, log);
  const ports = new WebPorts({
    host,
    port,
    ...(certificate && { https: { port: httpsPort, certificate, hsts } }),
    answerProbe: (request, response) => readiness.answerProbe(request, response),
  });
  await ports.open();
  if (options.broker) return ports;
  await checkPortIsFree(host, options.mqttPort, '--mqtt-port');
  if (certificate) await checkPortIsFree(host, options.mqttsPort, '--mqtts-port');
  return ports;
}

/** Opens the site, serves it and runs the flows. A busy port or an unusable folder throws `InputError`. */
export async function startGateway(
  folder: string,
  options: StartOptions,
  radios: RadioSetup[],
): Promise<Gateway> {
  const readiness = new Readiness(RED.events);
  const log = consoleLog(options.logLevel);
  surviveStrayRejections(log);
  const ports = await openPorts(options, readiness, log);
  const site = await Site.open({
    folder,
    log,
    apiToken: options.apiToken,
    secretKey: options.secretKey,
    secretKeyFile: options.secretKeyFile,
    demo: options.demo,
    adoptDevices: options.adoptDevices,
    editorPath: `.${EDITOR_PATH}/`,
  });
  site.firewall.trustProxies(options.trustProxy);
  if (options.adminPassword) await site.accounts.ensureAdmin(options.adminPassword);
  const pages = new SiteServer(site);
  // It never listens: Node-RED and its nodes add their listeners to it, and get only what has been let in.
  const inner = createServer((request, response) => RED.httpNode(request, response));
  inner.address = () => ports.address();

  const editorAuth = new EditorAuth(site);
  await startNodeRed(inner, site, options, radios, editorAuth);
  ports.handler = {
    gate: Gate.of(site),
    request: (request, response) =>
      pages.handle(request, response, () => inner.emit('request', request, response)),
    upgrade(request, socket, head) {
      if (!admitEditorSocket(site, request, socket)) return;
      pages.upgrade('', request, socket, head);
      editorAuth.watchSocket(request, socket).then(
        () => inner.emit('upgrade', request, socket, head),
        () => socket.destroy(),
      );
    },
  };
  await readiness.firstOutcome;

  return {
    site,
    // Last, so that a start that fails has not made a password which nobody saw.
    adminPassword: await site.accounts.ensureAdmin(),
    obstacle: readiness.obstacle,
    async stop() {
      ports.close();
      pages.close();
      await RED.stop();
      await stopUnused();
      ports.dropConnections();
      await site.close();
    },
  };
}

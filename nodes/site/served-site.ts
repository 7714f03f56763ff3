import type { IncomingMessage } from 'node:http';
import type { Duplex } from 'node:stream';
import { recordEditor } from '../../runtime/features/audit/editor-changes.js';
import { Site } from '../../runtime/features/site.js';
import { claimBody } from '../../runtime/http/request-body.js';
import { isSitePath, pathOf, SiteServer } from '../../runtime/http/site-server.js';
import type { Resource } from '../../runtime/support/kept.js';
import type { NodeRed } from '../shared/node-red.js';

const servers = new Map<string, SiteServer>();
const mountedOn = new WeakSet<object>();

/** Express cannot unmount, so one handler is mounted once and looks up whichever site has the path now. */
function mountOnce(RED: NodeRed): void {
  if (mountedOn.has(RED.httpNode)) return;
  mountedOn.add(RED.httpNode);
  RED.httpNode.use('/', (request, response, next) => {
    const url = request.url ?? '';
    const [path, server] = [...servers].find(([path]) => `${pathOf(request)}/`.startsWith(`${path}/`)) ?? [];
    if (!path || !server) return next();
    // The page's links are relative, so its address must end in a slash.
    if (pathOf(request) === path)
      return void response.writeHead(302, { Location: `.${path.slice(path.lastIndexOf('/'))}/` }).end();
    request.url = url.slice(path.length);
    server.handle(request, response, () => {
      request.url = url;
      next();
    });
  });
  const root = (RED.settings.httpNodeRoot || '').replace(/\/$/, '');
  // With the editor at `/`, as it is by default, its parsers see every request before `httpNode` does.
  RED.server?.prependListener('request', (request: IncomingMessage) => {
    const path = pathOf(request);
    const bases = [...servers.keys()].map((mount) => root + mount);
    if (bases.some((base) => path.startsWith(base) && isSitePath(path.slice(base.length))))
      claimBody(request);
  });
  RED.server?.on('upgrade', (request: IncomingMessage, socket: Duplex, head: Buffer) =>
    servers.forEach((server, path) => server.upgrade(root + path, request, socket, head)),
  );
}

/** A site that a node opens itself, with its pages on Node-RED's own HTTP server. */
export class ServedSite implements Resource {
  readonly opening: Promise<Site>;
  private server?: SiteServer;
  private stopRecording?: () => void;
  private serving: Promise<unknown> = Promise.resolve();

  constructor(
    private readonly RED: NodeRed,
    folder: string,
  ) {
    this.opening = Site.open({
      folder,
      log: RED.log,
      apiToken: process.env.FIELDSTATION_API_TOKEN,
      secretKey: process.env.FIELDSTATION_SECRET_KEY,
      secretKeyFile: process.env.FIELDSTATION_SECRET_KEY_FILE,
    });
  }

  serve(path: string, adminPassword = process.env.FIELDSTATION_ADMIN_PASSWORD): Promise<Site> {
    const serving = this.serving.then(async () => {
      const site = await this.opening;
      site.firewall.trustProxies([process.env.FIELDSTATION_TRUST_PROXY ?? '']);
      const generated = await site.accounts.ensureAdmin(adminPassword);
      // On the console only: Node-RED's log also goes to the editor and to log handlers.
      if (generated) console.log(`Fieldstation: sign in at ${path}/ as admin with the password ${generated}`);
      this.unmount();
      servers.set(path, (this.server ??= new SiteServer(site)));
      mountOnce(this.RED);
      const { server, settings } = this.RED;
      if (server && settings.httpAdminRoot !== false)
        this.stopRecording ??= recordEditor(site, server, settings.httpAdminRoot ?? '/');
      return site;
    });
    this.serving = serving.catch(() => undefined);
    return serving;
  }

  async stop(): Promise<void> {
    await this.serving;
    this.unmount();
    this.server?.close();
    this.stopRecording?.();
    await (await this.opening).close();
  }

  private unmount(): void {
    for (const [path, server] of servers) if (server === this.server) servers.delete(path);
  }
}

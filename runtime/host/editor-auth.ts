import type { IncomingMessage } from 'node:http';
import type { Duplex } from 'node:stream';
import express, { type NextFunction, type Request, type Response, Router } from 'express';
import type { Site } from '../features/site.js';
import { bearerTokenOf, originOf } from '../http/authentication.js';
import { checkOrigin } from '../http/origin.js';
import { problemOf, sendProblem } from '../http/problem.js';
import { cookieOf } from '../http/session-cookies.js';
import { Credentials, type User } from '../model/api/accounts.js';
import { checker } from '../model/schema.js';
import { MINUTE, SECOND } from '../model/time.js';
import { isEditorSocket } from './editor-guard.js';

const CHECK_EVERY_MS = 15 * MINUTE;
/** The editor sends it with each call. A page of another origin cannot, if it also wants our cookie sent. */
const EDITOR_HEADER = 'node-red-api-version';

const FORM = {
  type: 'credentials',
  prompts: [
    { id: 'username', type: 'text', label: 'user.username' },
    { id: 'password', type: 'password', label: 'user.password' },
    { id: 'code', type: 'text', label: 'Code, if any' },
  ],
};

const checkCredentials = checker(Credentials);
const parseBody = [express.json({ limit: 4096 }), express.urlencoded({ limit: 4096 })];
const fieldsOf = (request: Request): Record<string, unknown> =>
  Object(request.body) as Record<string, unknown>;

/**
 * Puts Node-RED's editor on the site's accounts. Node-RED issues no token of its own, so nothing outlasts a session.
 * The editor runs code, so only administrators get in.
 */
export class EditorAuth {
  /** Each with the token that opened it, unless it sent that later, where only Node-RED reads it. */
  private readonly sockets = new Map<Duplex, string | undefined>();

  constructor(private readonly site: Site) {
    site.accounts.on('revoke', () => this.checkSockets());
    setInterval(() => this.checkSockets(), CHECK_EVERY_MS).unref();
  }

  get settings(): object {
    return {
      adminAuth: {
        type: 'credentials',
        users: [],
        // On its socket, Node-RED passes on whatever JSON a stranger sends.
        tokens: async (token: unknown) => {
          const admin = typeof token === 'string' && (await this.adminOf(token));
          return admin ? { username: admin.username, permissions: '*' } : null;
        },
      },
      httpAdminMiddleware: this.router(),
    };
  }

  /** Lets the dashboard's cookie open the editor's socket, and ends that socket with its session. */
  async watchSocket(request: IncomingMessage, socket: Duplex): Promise<void> {
    if (!isEditorSocket(request)) return;
    await this.adoptCookie(request);
    if (socket.destroyed) return;
    this.sockets.set(socket, bearerTokenOf(request));
    socket.once('close', () => this.sockets.delete(socket));
  }

  private async adminOf(token: string): Promise<User | undefined> {
    const { accounts } = this.site;
    const user = (await accounts.userOfToken(token)) ?? (await accounts.sessions.userOfRefreshToken(token));
    return user?.role === 'admin' ? user : undefined;
  }

  private async adoptCookie(request: IncomingMessage): Promise<void> {
    const token = cookieOf(request, 'refresh');
    if (!token || bearerTokenOf(request) || !(await this.adminOf(token))) return;
    checkOrigin(request);
    request.headers.authorization = `Bearer ${token}`;
  }

  /** These come before Node-RED's own routes of the same paths, which therefore never run. */
  private router(): Router {
    const { site } = this;
    const { accounts } = site;
    return Router()
      .use(async (request, _response, next) => {
        if (request.get(EDITOR_HEADER)) await this.adoptCookie(request);
        next();
      })
      .get('/auth/login', (_request, response) => void response.json(FORM))
      .post('/auth/token', ...parseBody, (request, response) => this.signIn(request, response))
      .post('/auth/revoke', async (request, response) => {
        const token = bearerTokenOf(request) ?? '';
        const admin = await this.adminOf(token);
        if (admin) {
          await accounts.sessions.end(admin.username, await accounts.sessions.idOf(token));
          const { address } = originOf(request);
          site.audit.record({ actor: admin.username, address, action: 'auth.sign-out', outcome: 'ok' });
        }
        response.status(admin ? 200 : 401).end();
      })
      .use((error: unknown, _request: Request, response: Response, _next: NextFunction) => {
        const problem = problemOf(error, site.options.log);
        // Node-RED's clients expect the 403 of an OAuth password grant.
        sendProblem(
          response,
          problem.status === 401 ? { ...problem, status: 403, title: 'Forbidden' } : problem,
        );
      });
  }

  private async signIn(request: Request, response: Response): Promise<void> {
    const { accounts } = this.site;
    const { username, password, code } = fieldsOf(request);
    const credentials = checkCredentials({ username, password, code }, 'body');
    const { refreshToken } = await accounts.signIn(credentials, originOf(request), 'admin');
    const expires_in = accounts.sessions.lifetimeMs / SECOND;
    response
      .set('Cache-Control', 'no-store')
      .json({ access_token: refreshToken, expires_in, token_type: 'Bearer' });
  }

  /** A socket whose token we do not know is dropped: the editor reconnects, and has to show the token again. */
  private checkSockets(): void {
    for (const [socket, token] of this.sockets) {
      const drop = (): void => void socket.destroy();
      if (!token) drop();
      else this.site.accounts.presentHolderOf(token).then((user) => user?.role === 'admin' || drop(), drop);
    }
  }
}

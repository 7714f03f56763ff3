import type { Socket } from 'node:net';
import type { Client } from 'aedes';
import { messageOf } from '../../model/errors.js';
import { type AdmissionPolicy, type Applicant, type Refusal, refusalOf, wrongLogin } from './admission.js';
import type { Authority } from './authority.js';
import type { Permissions } from './permissions.js';
import { accountOfSession, AccountSessions, sessionIdOf, type SessionStore } from './sessions.js';
import { quoteTopic } from './topics.js';

const MAX_REFUSED_FILTERS = 16;

interface Member {
  /** Absent for a client that no rules bind: an anonymous one, or one with the shared account. */
  account?: string;
  refusedFilters: string[];
}

/** Who may connect to the embedded broker, and what each client may do there. Rules are read at each use. */
export class AccessControl {
  readonly hasSharedAccount: boolean;

  private authority?: Authority;
  private sessions?: AccountSessions;
  private readonly members = new Map<Client, Member>();

  constructor(
    private readonly policy: AdmissionPolicy,
    private readonly refuse: (code: string, message: string) => void,
  ) {
    this.hasSharedAccount = Boolean(policy.password);
  }

  keepSessionsIn(store: SessionStore): void {
    this.sessions = new AccountSessions(store);
  }

  /** The accounts of an earlier authority end, with their clients. */
  obey(authority: Authority | undefined): void {
    this.listen('off');
    this.authority = authority;
    this.listen('on');
    this.drop(({ account }) => account !== undefined);
    this.sessions?.end();
  }

  clientCount(account: string): number {
    return [...this.members.values()].filter((member) => member.account === account).length;
  }

  /** Asked before anything is read from a connection. */
  admits(socket: Socket): boolean {
    if (this.authority?.admits(socket) ?? true) return true;
    this.refuse(
      'firewall',
      `Refused ${socket.remoteAddress}: the firewall blocks it. See Settings > Firewall`,
    );
    return false;
  }

  /** Undefined if the client may connect. It then has the id of its session. */
  async logIn(client: Client, applicant: Applicant): Promise<Refusal | undefined> {
    const { address, username, password } = applicant;
    const clientId = client.id;
    // aedes tidies up under this id even after a refusal, so it must not be that of an account's session.
    client.id = sessionIdOf(clientId);
    const { account, refusal } = await this.identify(applicant);
    if (refusal) {
      this.refuse(refusal.code, refusal.message);
      if (refusal.code === 'bad_credentials')
        this.authority?.noteFailure(address, `${username} ${password?.toString('hex')}`);
      return refusal;
    }
    client.id = sessionIdOf(clientId, account);
    if (client.closed || client.conn.destroyed) return undefined;
    if (account) this.sessions?.note(account, client.id, client.clean);
    this.members.set(client, { account, refusedFilters: [] });
    client.conn.once('close', () => this.members.delete(client));
    return undefined;
  }

  /** For a last will too. */
  allowsPublish(client: Client, topic: string): boolean {
    if (this.permits(client.id, 'mayPublish', topic)) return true;
    this.explain(
      'publish_denied',
      client,
      `may not publish on ${quoteTopic(topic)}, so the message was dropped`,
    );
    return false;
  }

  allowsSubscription(client: Client, filter: string): boolean {
    if (this.permits(client.id, 'maySubscribe', filter)) return true;
    const refused = this.members.get(client)?.refusedFilters;
    if (refused && refused.length < MAX_REFUSED_FILTERS) refused.push(filter);
    this.explain('subscribe_denied', client, `may not subscribe to ${quoteTopic(filter)}`);
    return false;
  }

  /** For live, retained and queued messages alike. */
  allowsDelivery(sessionId: string, topic: string): boolean {
    return this.permits(sessionId, 'mayReceive', topic);
  }

  private permits(sessionId: string, action: keyof Permissions, topic: string): boolean {
    const account = accountOfSession(sessionId);
    return !account || (this.authority?.permissionsOf(account)?.[action](topic) ?? false);
  }

  private explain(code: string, { id }: Client, what: string): void {
    this.refuse(code, `The account ${accountOfSession(id)} ${what}. Its rules are in Settings > Broker`);
  }

  private async identify(applicant: Applicant): Promise<{ account?: string; refusal?: Refusal }> {
    const { authority, policy } = this;
    const { address, username = '', password } = applicant;
    const isKnown = authority?.permissionsOf(username) !== undefined;
    try {
      if (isKnown && (await authority.verify(username, password?.toString() ?? '')))
        return { account: username };
    } catch (error) {
      return { refusal: { code: 'login_busy', message: `Refused ${address} for now: ${messageOf(error)}` } };
    }
    // Or else a misspelt name, or a removed account, would pass as anonymous on this machine and escape its rules.
    const mustMatch = isKnown || (username !== '' && authority?.hasAccounts && !policy.allowAnonymous);
    return {
      refusal: mustMatch && !this.hasSharedAccount ? wrongLogin(address) : refusalOf(applicant, policy),
    };
  }

  private listen(how: 'on' | 'off'): void {
    this.authority?.[how]('rules', this.onRules)[how]('password', this.onPassword);
    this.authority?.[how]('removal', this.onRemoval);
  }

  /** Only a new connection makes a device ask again for a subscription that was refused. */
  private readonly onRules = (name: string): void =>
    this.drop(
      ({ account, refusedFilters }, { id }) =>
        account === name && refusedFilters.some((filter) => this.permits(id, 'maySubscribe', filter)),
    );

  private readonly onPassword = (name: string): void => this.drop(({ account }) => account === name);

  private readonly onRemoval = (name: string): void => {
    this.onPassword(name);
    this.sessions?.end(name);
  };

  /** Their wills are void: a client that has been shut out has no last word. */
  private drop(isMeant: (member: Member, client: Client) => boolean): void {
    for (const [client, member] of this.members) {
      if (!isMeant(member, client)) continue;
      this.members.delete(client);
      Object.assign(client, { will: null, _will: null }).close();
    }
  }
}

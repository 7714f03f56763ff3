import type { IncomingMessage } from 'node:http';
import { parse } from 'cookie';
import { PUBLIC_NETWORKS, type PublicViewSettings } from '../../model/api/public-view.js';
import { InputError } from '../../model/errors.js';
import { SECOND } from '../../model/time.js';
import { Setting } from '../../store/setting.js';
import type { Site } from '../site.js';
import { type Picture, pictureOf } from './projection.js';
import { Turnstile, TURNSTILE_ORIGIN } from './turnstile.js';

export const PASS_COOKIE = 'fieldstation_pass';

const PICTURE_LIFE_MS = 5 * SECOND;
const SECRET_PURPOSE = 'Turnstile secret key';

type Stored = Omit<PublicViewSettings, 'secret' | 'hasSecret'> & { sealedSecret: string };

const DEFAULTS: Stored = {
  enabled: false,
  title: '',
  networks: [...PUBLIC_NETWORKS],
  tag: '',
  blurM: 0,
  fixedPositions: false,
  onlineMap: false,
  turnstile: false,
  siteKey: '',
  sealedSecret: '',
};

function checkKeys({ turnstile, siteKey, sealedSecret }: Stored): void {
  if (turnstile && !(siteKey && sealedSecret))
    throw new InputError('invalid', 'The Turnstile check needs both its site key and its secret key');
}

/** A read-only map for visitors with no account: its settings, who is let in, and what they see. */
export class PublicView {
  readonly setting: Setting<Stored>;
  readonly turnstile: Turnstile;
  private cached?: { picture: Picture; until: number };

  constructor(private readonly site: Site) {
    this.setting = new Setting(site.store.writer, 'public view', DEFAULTS, checkKeys);
    this.setting.on('change', () => (this.cached = undefined));
    this.turnstile = new Turnstile(site);
  }

  load(): Promise<void> {
    return this.setting.load();
  }

  get settings(): PublicViewSettings {
    const { sealedSecret, ...settings } = this.setting.value;
    return { ...settings, hasSecret: sealedSecret !== '' };
  }

  async configure({ secret, hasSecret, ...settings }: PublicViewSettings): Promise<void> {
    const given = secret?.trim();
    const sealedSecret =
      given === undefined
        ? this.setting.value.sealedSecret
        : given && this.site.vault.seal(given, SECRET_PURPOSE);
    await this.setting.set({ ...settings, siteKey: settings.siteKey.trim(), sealedSecret });
  }

  /** Made anew only every few seconds, however many ask. */
  picture(): Picture {
    if (!this.cached || performance.now() >= this.cached.until)
      this.cached = {
        picture: pictureOf(this.site, this.setting.value),
        until: performance.now() + PICTURE_LIFE_MS,
      };
    return this.cached.picture;
  }

  /** Where the page may get scripts and frames from. The dashboard, with its sign-in form, gets no such leave. */
  outsideOriginFor({ url = '' }: IncomingMessage): string {
    const { enabled, turnstile } = this.setting.value;
    return enabled && turnstile && new URLSearchParams(url.split('?')[1]).has('public')
      ? TURNSTILE_ORIGIN
      : '';
  }

  async needsCheck({ headers }: IncomingMessage): Promise<boolean> {
    const { turnstile, siteKey } = this.requireEnabled();
    if (!turnstile) return false;
    const pass = parse(headers.cookie ?? '')[PASS_COOKIE];
    return !pass || !(await this.turnstile.isPass(pass, siteKey));
  }

  /** Throws unless the view is on, and this visitor has passed any check. */
  async admit(request: IncomingMessage): Promise<void> {
    if (await this.needsCheck(request))
      throw new InputError('forbidden', 'Pass the check on the public page first');
    // It may have been switched off while the pass was read.
    this.requireEnabled();
  }

  /** Trades the widget's token for a pass. */
  async passFor(token: string): Promise<string> {
    const { turnstile, siteKey, sealedSecret } = this.requireEnabled();
    if (!turnstile) throw new InputError('conflict', 'The public view has no check');
    await this.turnstile.verify(token, this.site.vault.open(sealedSecret, SECRET_PURPOSE));
    return this.turnstile.issuePass(siteKey);
  }

  private requireEnabled(): Stored {
    if (!this.setting.value.enabled) throw new InputError('not_found', 'This site has no public view');
    return this.setting.value;
  }
}

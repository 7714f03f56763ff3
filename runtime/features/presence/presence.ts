import { InputError } from '../../model/errors.js';
import { PresenceSettings } from '../../model/presence.js';
import { checker } from '../../model/schema.js';
import { TimeZone } from '../../model/time-zone.js';
import { Setting } from '../../store/setting.js';
import type { Site } from '../site.js';
import { Arrivals } from './arrivals.js';
import { ZoneCalibrator } from './calibration/zone-calibrator.js';
import { Counts } from './counts/counts.js';
import { Privacy } from './privacy.js';
import { Tags } from './tags.js';

const complete = checker(PresenceSettings);

function check(settings: PresenceSettings): void {
  if (settings.nearDbm <= settings.mediumDbm)
    throw new InputError('invalid', 'The near threshold must be stronger than the medium one');
  for (const name of [settings.timeZone, settings.scannerTimeZone]) new TimeZone(name);
}

/** A site's counting of people. */
export class Presence {
  readonly counts: Counts;
  readonly arrivals: Arrivals;
  readonly tags: Tags;
  readonly privacy: Privacy;
  readonly calibrator: ZoneCalibrator;
  private readonly saved: Setting<PresenceSettings>;

  constructor(site: Site) {
    const defaults = complete({ timeZone: Intl.DateTimeFormat().resolvedOptions().timeZone }, 'settings');
    this.saved = new Setting(site.store.writer, 'presence settings', defaults, check);
    this.counts = new Counts(site.store, () => this.settings);
    this.arrivals = new Arrivals(site.store.observations);
    this.tags = new Tags(site);
    this.privacy = new Privacy(site.options, () => this.settings, this.tags);
    this.calibrator = new ZoneCalibrator(site);
  }

  get settings(): PresenceSettings {
    return this.saved.value;
  }

  async load(): Promise<void> {
    await this.saved.load();
    await this.tags.load();
    this.privacy.start();
  }

  async change(change: Partial<PresenceSettings>): Promise<PresenceSettings> {
    await this.saved.set(complete({ ...this.settings, ...change }, 'settings'));
    return this.settings;
  }
}

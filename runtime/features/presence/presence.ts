import { InputError } from '../../model/errors.js';
import { PresenceSettings } from '../../model/presence.js';
import { checker } from '../../model/schema.js';
import { TimeZone } from '../../model/time-zone.js';
import { CachedCollection } from '../../store/cached-collection.js';
import { Collection } from '../../store/collection.js';
import type { Site } from '../site.js';
import { Arrivals } from './arrivals.js';
import { ZoneCalibrator } from './calibration/zone-calibrator.js';
import { Counts } from './counts/counts.js';
import { Privacy } from './privacy.js';
import { Tags } from './tags.js';

type SavedSettings = { id: string; settings: PresenceSettings };

const SETTINGS_ID = 'site';
const complete = checker(PresenceSettings);

function check({ settings }: SavedSettings): void {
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
  private readonly saved: CachedCollection<SavedSettings>;
  private readonly defaults = complete(
    { timeZone: Intl.DateTimeFormat().resolvedOptions().timeZone },
    'settings',
  );

  constructor(site: Site) {
    this.saved = new CachedCollection(new Collection(site.store.writer, 'presence settings', 1), check);
    this.counts = new Counts(site.store, () => this.settings);
    this.arrivals = new Arrivals(site.store.observations);
    this.tags = new Tags(site);
    this.privacy = new Privacy(site.options, () => this.settings, this.tags);
    this.calibrator = new ZoneCalibrator(site);
  }

  get settings(): PresenceSettings {
    return this.saved.get(SETTINGS_ID)?.settings ?? this.defaults;
  }

  async load(): Promise<void> {
    await this.saved.load();
    await this.tags.load();
    this.privacy.start();
  }

  async change(change: Partial<PresenceSettings>): Promise<PresenceSettings> {
    await this.saved.put({
      id: SETTINGS_ID,
      settings: complete({ ...this.settings, ...change }, 'settings'),
    });
    return this.settings;
  }
}

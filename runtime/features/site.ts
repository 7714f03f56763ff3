import { constants } from 'node:fs';
import { access, mkdir } from 'node:fs/promises';
import { join } from 'node:path';
import { codeOf, InputError, messageOf } from '../model/errors.js';
import { Store } from '../store/store.js';
import type { Log } from '../support/log.js';
import { Accounts } from './accounts/accounts.js';
import { Tokens } from './accounts/tokens.js';
import { AircraftRegistry } from './aircraft-registry/aircraft-registry.js';
import { OnlineLookUp } from './aircraft-registry/online.js';
import { Alarms } from './alarms/alarms.js';
import { AuditLog } from './audit/audit-log.js';
import { BrokerAccounts } from './broker-accounts/broker-accounts.js';
import { Cloud } from './cloud/cloud.js';
import { Commands } from './commands/commands.js';
import { forgetConfigsOfDeleted } from './commissioning/configs.js';
import { Drones } from './drones/drones.js';
import { Activity } from './entities/activity.js';
import { Firewall } from './firewall/firewall.js';
import { Geofences } from './geofences/geofences.js';
import { Inventory } from './inventory/inventory.js';
import { Members } from './members/members.js';
import { Mesh } from './mesh/mesh.js';
import { Modules } from './modules/modules.js';
import type { RunningNotifier } from './notifications/running-notifier.js';
import { Presence } from './presence/presence.js';
import { Provisioning } from './provisioning/provisioning.js';
import { PublicView } from './public-view/public-view.js';
import { Housekeeping } from './retention/housekeeping.js';
import { Rules } from './rules/rules.js';
import { Schedules } from './schedules/schedules.js';
import { readSiteSettings, type SiteSettings } from './site-settings.js';
import { Sources } from './sources/sources.js';
import { Station } from './station/station.js';
import { Targets } from './targets/targets.js';
import { Terrain } from './terrain/terrain.js';
import { Calibrator } from './tracking/survey/calibrator.js';
import { Survey } from './tracking/survey/survey.js';
import { Tracking } from './tracking/tracking.js';
import type { KeyChoice } from './vault/master-key.js';
import { Vault } from './vault/vault.js';

export interface SiteOptions extends KeyChoice {
  log: Log;
  /** An administrator's bearer token. */
  apiToken?: string;
  demo?: boolean;
  /** Every smart-home device is adopted when it is first heard. */
  adoptDevices?: boolean;
  /** Where the flow editor is, relative to the dashboard. */
  editorPath?: string;
}

export const DATABASE_FILE = 'fieldstation.db';

const FOLDER_FAULTS: Record<string, string> = {
  EACCES: 'permission denied',
  EPERM: 'permission denied',
  EROFS: 'the disk is read-only',
  ENOSPC: 'the disk is full',
  EEXIST: 'it is a file',
  ENOTDIR: 'part of the path is a file',
};

async function prepareFolder(folder: string): Promise<void> {
  try {
    await mkdir(folder, { recursive: true, mode: 0o700 });
    await access(folder, constants.W_OK);
  } catch (error) {
    const cause = FOLDER_FAULTS[codeOf(error) ?? ''] ?? messageOf(error);
    throw new InputError('data_folder', `Cannot write to the data folder ${folder}: ${cause}`);
  }
}

/** One data folder, and everything that its nodes, API and dashboard share. */
export class Site {
  settings: SiteSettings = readSiteSettings({});
  readonly vault: Vault;
  readonly audit: AuditLog;
  readonly firewall: Firewall;
  readonly brokerAccounts: BrokerAccounts;
  readonly publicView: PublicView;
  readonly modules: Modules;
  readonly accounts: Accounts;
  readonly members: Members;
  readonly tokens: Tokens;
  readonly sources: Sources;
  readonly alarms: Alarms;
  readonly geofences: Geofences;
  readonly rules: Rules;
  readonly tracking: Tracking;
  readonly survey: Survey;
  readonly calibrator: Calibrator;
  readonly commands: Commands;
  readonly activity: Activity;
  readonly schedules: Schedules;
  readonly targets: Targets;
  readonly presence: Presence;
  readonly inventory: Inventory;
  readonly station: Station;
  readonly provisioning: Provisioning;
  readonly aircraftRegistry: AircraftRegistry;
  readonly onlineLookUp: OnlineLookUp;
  readonly mesh: Mesh;
  readonly terrain: Terrain;
  readonly drones = new Drones(this);
  readonly cloud = new Cloud(this);
  /** By node id. */
  readonly notifiers = new Map<string, RunningNotifier>();
  private readonly housekeeping: Housekeeping;

  private constructor(
    readonly store: Store,
    readonly options: SiteOptions,
  ) {
    this.vault = new Vault(this);
    this.audit = new AuditLog(this);
    this.firewall = new Firewall(this);
    this.brokerAccounts = new BrokerAccounts(this);
    this.publicView = new PublicView(this);
    this.modules = new Modules(this);
    this.accounts = new Accounts(this);
    this.members = new Members(this);
    this.tokens = new Tokens(this);
    this.sources = new Sources(store);
    this.alarms = new Alarms(store);
    this.geofences = new Geofences(store);
    this.rules = new Rules(store);
    this.tracking = new Tracking(store, options.log);
    this.survey = new Survey(this);
    this.calibrator = new Calibrator(this, this.survey);
    this.commands = new Commands(store, options.log);
    this.activity = new Activity(this);
    this.schedules = new Schedules(this);
    this.targets = new Targets(this);
    this.station = new Station(this);
    this.provisioning = new Provisioning(this);
    this.presence = new Presence(this);
    this.aircraftRegistry = new AircraftRegistry(join(options.folder, 'aircraft-registry'));
    this.onlineLookUp = new OnlineLookUp(store.writer);
    this.inventory = new Inventory(this);
    this.mesh = new Mesh(this);
    this.terrain = new Terrain(this);
    this.housekeeping = new Housekeeping(
      store,
      [this.alarms.log, this.commands.table],
      this.audit,
      options.log,
    );
  }

  static async open(options: SiteOptions): Promise<Site> {
    await prepareFolder(options.folder);
    const site = new Site(await Store.open(join(options.folder, DATABASE_FILE), options.log), options);
    await site.vault.load().catch(async (error: unknown) => {
      await site.store.close();
      throw error;
    });
    await site.audit.load();
    await site.firewall.load();
    await site.brokerAccounts.load();
    await site.publicView.load();
    await site.modules.load();
    await site.accounts.load();
    await site.members.load();
    await site.tokens.load();
    await site.station.load();
    await site.provisioning.load();
    await site.presence.load();
    await site.inventory.load();
    for (const feature of [site.alarms, site.geofences, site.rules, site.tracking, site.commands])
      await feature.load();
    await site.activity.log.load();
    await site.schedules.load();
    await site.aircraftRegistry.load();
    await site.targets.load();
    await site.mesh.load();
    forgetConfigsOfDeleted(site);
    site.survey.resume();
    site.drones.start();
    site.housekeeping.start();
    return site;
  }

  /** For the command line: nothing is loaded or started, so no schedule runs and no secret key is needed. */
  static async withAccounts<Result>(
    options: SiteOptions,
    work: (site: Site) => Promise<Result>,
  ): Promise<Result> {
    const store = await Store.open(join(options.folder, DATABASE_FILE), options.log);
    return work(new Site(store, options)).finally(() => store.close());
  }

  /** Nothing expires before this is called, since the defaults may be shorter than what the user chose. */
  configure(settings: SiteSettings): void {
    this.settings = settings;
    this.housekeeping.enforce(settings);
  }

  async close(): Promise<void> {
    this.presence.calibrator.stop();
    this.presence.privacy.stop();
    await this.provisioning.stop();
    await this.aircraftRegistry.cancel();
    await this.drones.stop();
    await this.terrain.stop();
    await this.mesh.stop();
    await this.housekeeping.stop();
    await this.schedules.stop();
    await this.targets.stop();
    await this.commands.stop();
    await this.activity.stop();
    await this.survey.stop();
    await this.tracking.stop();
    await this.alarms.stop();
    await this.accounts.stop();
    await this.members.stop();
    await this.tokens.stop();
    await this.firewall.stop();
    await this.audit.stop();
    await this.store.close();
  }
}

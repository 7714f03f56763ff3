import type { Generated } from 'kysely';
import type { Role } from '../model/api/accounts.js';
import type { FrameProblem } from '../model/api/frames.js';
import type { Delivery } from '../model/api/notifications.js';
import type { Command } from '../model/command.js';
import type { Kind, Level } from '../model/observation.js';

/** JSON, kept as text. */
type JsonText = string;

export interface Tables {
  migrations: { version: number; time: number };
  journal: {
    seq: Generated<number>;
    time: number;
    source: string;
    topic: string;
    payload: Uint8Array;
    /** The size on the wire. `payload` is shorter when the frame was too large. */
    bytes: number;
    packet_id: number | null;
    /** 1 if a broker had kept it. */
    retained: 1 | null;
  };
  frame_problems: FrameProblem & { frame: number };
  observations: {
    seq: Generated<number>;
    id: string;
    kind: Kind;
    entity: string | null;
    time: number;
    /** Set for messages only, which are listed by channel. */
    channel: string | null;
    frame: number | null;
    /** The fields that have no column. */
    body: JsonText;
  };
  entities: { id: string; state: JsonText; profile: JsonText };
  metrics: { id: Generated<number>; entity: string; name: string };
  samples: { observation: number; metric: number; time: number; value: number };
  summaries: {
    metric: number;
    step: number;
    time: number;
    count: number;
    sum: number;
    min: number;
    min_time: number;
    max: number;
    max_time: number;
  };
  /** Without `device` and `rssi`, a row says only that the scanner reported. */
  detections: {
    time: number;
    observation: number;
    scanner: string;
    /** A short digest of the pseudonym. */
    device: number | null;
    rssi: number | null;
  };
  /** Of one hour or day in the site's time zone. */
  presence_summaries: { step: number; time: number; scanner: string; signals: JsonText };
  /** The columns are what is sorted and filtered by, with text in lower case. */
  inventory: {
    entity: string;
    first_seen: number;
    last_seen: number;
    hits: number;
    rssi: number | null;
    name: string | null;
    vendor: string | null;
    band: string | null;
    detector: string | null;
    randomised: number;
    search_text: string;
    body: JsonText;
  };
  cursors: { name: string; seq: number };
  counters: { family: string; name: string; value: number };
  outbox: { seq: Generated<number>; destination: string; time: number; body: JsonText };
  documents: { collection: string; id: string; position: number; body: JsonText };
  alarms: {
    id: string;
    raised_at: number;
    /** Null while it is open. */
    closed_at: number | null;
    level: Level;
    entity: string | null;
    /** In lower case, since SQLite folds only ASCII. */
    search_text: string;
    body: JsonText;
  };
  alarm_log: {
    seq: Generated<number>;
    alarm: string;
    time: number;
    /** 1 when it happened on the shelf, and so is not sent into the flow. */
    muted: number;
    body: JsonText;
  };
  deliveries: {
    seq: Generated<number>;
    notifier: string;
    id: string;
    time: number;
    title: string;
    state: Delivery['state'];
    attempts: number;
    last_attempt_at: number | null;
    detail: string | null;
  };
  commands: {
    seq: Generated<number>;
    id: string;
    issued_at: number;
    /** Null while it is open. */
    closed_at: number | null;
    entity: string;
    name: string;
    status: Command['status'];
    body: JsonText;
    /** What a restart needs to go on with it. Null for one that must not be sent after a restart. */
    resumption: JsonText | null;
  };
  users: {
    username: string;
    role: Role;
    password_hash: string | null;
    /** Who a cloud's member is there, and in what role. Null for a local account. */
    membership: string | null;
    /** When a member's account stops working, unless the cloud confirms it. */
    lapses_at: number | null;
    email: string | null;
    disabled: Generated<number>;
    /** Sealed. */
    totp_secret: string | null;
    /** A sealed secret that no code has confirmed yet. */
    totp_pending: string | null;
    /** The time steps whose codes were used last. */
    totp_steps: Generated<JsonText>;
    recovery_hashes: Generated<JsonText>;
    /** Of an invitation or a reset. */
    link_hash: string | null;
    link_expires_at: number | null;
    /** Of the legal notice that they accepted last. */
    notice_version: string | null;
    known_addresses: Generated<JsonText>;
    last_sign_in_at: number | null;
    preferences: Generated<JsonText>;
  };
  sessions: {
    id: string;
    username: string;
    /** How often it has been refreshed. */
    generation: number;
    signed_in_at: number;
    refreshed_at: number;
    address: string;
    agent: string;
  };
  audit: {
    seq: Generated<number>;
    time: number;
    actor: string;
    address: string | null;
    action: string;
    subject: string | null;
    outcome: string;
    body: JsonText;
    chain: string;
    /** Where it was written, and after which entry of its chain. */
    link: JsonText;
    hash: string;
  };
  home_layouts: { username: string; body: JsonText };
}

import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import Database from 'better-sqlite3';
import type { OutgoingFrame } from '../../runtime/model/frame.js';
import { freePort } from '../support.js';
import type { Contender } from './drain.js';
import { TRAFFIC_FILTER } from './traffic.js';

const STOCK = fileURLToPath(new URL('../stock/', import.meta.url));
const NODE_RED = createRequire(import.meta.url).resolve('node-red/red.js');

/** `mqtt in` can miss the first few messages of a backlog. Packet ids count from 1, so those are credited to it. */
const PROGRESS_SQL =
  'SELECT (SELECT max(rowid) FROM packets) + min(id) - 1 FROM (SELECT id FROM packets LIMIT 100)';

export function installStockNodes(): void {
  // Loading it also shows whether an earlier install was cut short.
  if (spawnSync(process.execPath, ['-e', "require('sqlite3')"], { cwd: STOCK }).status === 0) return;
  console.error('Installing node-red-node-sqlite into bench/stock, once. Compiling it may take minutes.');
  const { status } = spawnSync('npm', ['install', '--no-audit', '--no-fund'], {
    cwd: STOCK,
    stdio: ['ignore', 2, 2],
  });
  if (status !== 0) throw new Error('Could not install node-red-node-sqlite');
}

function flowOf(brokerUrl: string, databaseFile: string): object[] {
  const decoder = readFileSync(join(STOCK, 'decode.js'), 'utf8').replace(/^export /m, '');
  const func = `${decoder}\nmsg.params = rowOf(msg.payload, global.get('crypto'));\nreturn msg;`;
  const sql = 'INSERT INTO packets VALUES ($time, $sender, $id, $gateway, $rssi, $snr, $port, $fields)';
  const chain = [
    { type: 'mqtt in', broker: 'broker', topic: TRAFFIC_FILTER, qos: '1', datatype: 'buffer' },
    { type: 'function', func, outputs: 1 },
    { type: 'sqlite', mydb: 'database', sqlquery: 'prepared', sql },
  ];
  return [
    { id: 'tab', type: 'tab' },
    {
      id: 'broker',
      type: 'mqtt-broker',
      broker: brokerUrl,
      clientid: 'stock',
      cleansession: false,
      autoUnsubscribe: false, // Or stopping it would empty its session.
      protocolVersion: 4,
    },
    { id: 'database', type: 'sqlitedb', db: databaseFile, mode: 'RWC' },
    ...chain.map((node, index) => {
      const next = index + 1 < chain.length ? [`step${index + 1}`] : [];
      return { ...node, id: `step${index}`, z: 'tab', x: 200 * (index + 1), y: 100, wires: [next] };
    }),
  ];
}

/** WAL mode stays with the file. sqlite3 then syncs every commit, as Fieldstation does. */
function openDatabase(file: string): Database.Database {
  const database = new Database(file);
  database.pragma('journal_mode = WAL');
  return database.exec(
    'CREATE TABLE IF NOT EXISTS packets (time, sender, id, gateway, rssi, snr, port, fields)',
  );
}

function writeSettings(folder: string, port: number): string {
  const file = join(folder, 'settings.cjs');
  const settings = {
    uiHost: '127.0.0.1',
    uiPort: port,
    httpAdminRoot: false,
    flowFile: 'flows.json',
    credentialSecret: false,
    nodesDir: join(STOCK, 'node_modules/node-red-node-sqlite'),
    logging: { console: { level: 'error' } },
    telemetry: { enabled: false },
  };
  const context = "functionGlobalContext: { crypto: require('node:crypto') }";
  writeFileSync(file, `module.exports = { ...${JSON.stringify(settings)}, ${context} };\n`);
  return file;
}

/** What one builds from stock parts, in a plain Node-RED: `mqtt in`, a decoding Function node, one insert a packet. */
export function stockFlow(backlog: OutgoingFrame[]): Contender {
  return {
    name: 'The stock flow',
    async start(brokerUrl, folder) {
      const databaseFile = join(folder, 'packets.sqlite');
      const database = openDatabase(databaseFile);
      const progress = database.prepare<[], number | null>(PROGRESS_SQL).pluck();
      writeFileSync(join(folder, 'flows.json'), JSON.stringify(flowOf(brokerUrl, databaseFile)));

      const args = [NODE_RED, '--userDir', folder, '--settings', writeSettings(folder, await freePort())];
      const nodeRed = spawn(process.execPath, args, { stdio: ['ignore', 2, 2] });
      const exited = once(nodeRed, 'exit');
      return {
        remaining: () => backlog.length - (progress.get() ?? 0),
        async stop() {
          nodeRed.kill();
          await exited;
          database.close();
        },
      };
    },
  };
}

import { buildCountries } from './countries.js';
import { buildDashboard } from './dashboard.js';
import { buildNodePack } from './node-pack.js';
import { buildResources } from './resources.js';
import { buildServer } from './server.js';

const PARTS = {
  server: buildServer,
  countries: buildCountries,
  nodes: buildNodePack,
  dashboard: buildDashboard,
  resources: buildResources,
};

// `npm run build -- dashboard` builds one part.
const wanted = process.argv.slice(2);
await Promise.all(
  Object.entries(PARTS)
    .filter(([name]) => wanted.length === 0 || wanted.includes(name))
    .map(([, build]) => build()),
);

// Records what later versions must stay compatible with: the schema, and a database with data.
require('reflect-metadata');
const { copyFile, mkdir, mkdtemp, rm, writeFile } = require('node:fs/promises');
const { tmpdir } = require('node:os');
const { join } = require('node:path');
const { gzipSync } = require('node:zlib');
const { playDemo } = require('../dist/src/demo/play-demo');
const { DemoClock } = require('../dist/src/demo/stage');
const { issueFirstToken } = require('../dist/src/modules/access');
const { systemContext } = require('../dist/src/modules/core');
const { readSettings } = require('../dist/src/platform/settings');
const { openServices } = require('../dist/src/server/open-services');
const { Teardown } = require('../dist/src/server/teardown');
const { Simulator } = require('../dist/src/simulator');
const { version } = require('../package.json');

// They guard nothing but the demo's simulated data.
const secretKey = Buffer.alloc(32, 'fixture').toString('base64');
const token = 'fixture-owner-token-for-simulated-data';

async function dumpOfDemo(teardown) {
  const dataDir = await mkdtemp(join(tmpdir(), 'tenantatlas-release-'));
  teardown.add(() => rm(dataDir, { recursive: true }));
  const simulator = await Simulator.start();
  teardown.add(() => simulator.stop());
  const settings = readSettings({
    TENANTATLAS_DATA_DIR: dataDir,
    TENANTATLAS_SECRET_KEY: secretKey,
    TENANTATLAS_BOOTSTRAP_TOKEN: token,
    TENANTATLAS_GRAPH_URL: simulator.url,
    TENANTATLAS_LOGIN_URL: simulator.url,
    TENANTATLAS_LOG_LEVEL: 'error',
  });
  const clock = new DemoClock();
  const services = await openServices(settings, teardown, { clock });
  const ownerToken = await issueFirstToken(systemContext(services));
  await playDemo({ services, simulator, ownerToken, setBehind: (ms) => (clock.behindMs = ms) });

  // The PostgreSQL from npm comes without pg_dump, so rows are kept as PostgreSQL's own JSON.
  const tables = {};
  for (const { tableName } of services.db.entityMetadatas) {
    const rows = await services.db.query(`SELECT row_to_json(t)::text AS row FROM ${tableName} t`);
    tables[tableName] = rows.map(({ row }) => row);
  }
  const migrations = services.db.migrations.map((migration) => migration.constructor.name);
  return { madeAt: clock.now(), secretKey, token, migrations, tables };
}

async function main() {
  const teardown = new Teardown();
  const dump = await dumpOfDemo(teardown).finally(() => teardown.run());
  await mkdir('test/fixtures/releases', { recursive: true });
  await writeFile(`test/fixtures/releases/${version}.json.gz`, gzipSync(JSON.stringify(dump)));
  await copyFile('schema/schema.graphql', 'schema/released.graphql');
}

main();

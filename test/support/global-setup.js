// One PostgreSQL for the whole run. Each test file copies the migrated template database.
require('reflect-metadata');
const { mkdtempSync } = require('node:fs');
const { tmpdir } = require('node:os');
const { join } = require('node:path');
const { Client } = require('pg');
const { createDataSource } = require('../../dist/src/platform/database/data-source');
const { leaseEmbeddedPostgres } = require('../../dist/src/platform/database/embedded/lease');
const { migrate } = require('../../dist/src/platform/database/migrate');

module.exports = async () => {
  const directory = mkdtempSync(join(tmpdir(), 'tenantatlas-test-'));
  const lease = await leaseEmbeddedPostgres(directory);
  globalThis.testPostgres = { directory, lease };
  process.env.TEST_POSTGRES_URL = lease.url;

  const admin = new Client(lease.url);
  await admin.connect();
  // This cluster is never crashed, and is deleted after the run.
  for (const setting of ['fsync', 'synchronous_commit', 'full_page_writes', 'autovacuum']) {
    await admin.query(`ALTER SYSTEM SET ${setting} = off`);
  }
  await admin.query('SELECT pg_reload_conf()');
  await admin.query('CREATE DATABASE migrated');
  await admin.end();

  const db = await createDataSource(lease.url.replace(/postgres$/, 'migrated'), []).initialize();
  await migrate(db);
  await db.destroy();
};

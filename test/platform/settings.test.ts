import { readSettings } from '../../src/platform/settings';

test.each([
  ['PORT', 'eighty'],
  ['TENANTATLAS_SECRET_KEY', 'c2hvcnQ='],
  ['TENANTATLAS_BOOTSTRAP_TOKEN', 'too-short'],
  ['TENANTATLAS_GRAPH_URL', 'http://graph.example'],
  ['TENANTATLAS_GRAPH_URL', 'http://127.0.0.1.example'],
  ['TENANTATLAS_GRAPH_URL', 'https://graph.example/beta'],
  ['TENANTATLAS_LOGIN_URL', 'no url'],
  ['TENANTATLAS_BACKUP_FRESHNESS_HOURS', '0'],
  ['DATABASE_URL', 'mysql://db'],
])('%s=%s is refused by name', (name, value) => {
  expect(() => readSettings({ [name]: value })).toThrow(new RegExp(`^${name} must`));
});

test('an external database needs a secret key', () => {
  expect(() => readSettings({ DATABASE_URL: 'postgres://db' })).toThrow(
    /TENANTATLAS_SECRET_KEY is required/,
  );
});

test('empty settings count as unset', () => {
  expect(readSettings({ PORT: '', DATABASE_URL: '' })).toMatchObject({
    host: '127.0.0.1',
    port: 4000,
    databaseUrl: undefined,
    backupFreshnessHours: 24,
  });
});

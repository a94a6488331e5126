import { execFileSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import type { Teardown } from '../../src/server/teardown';
import { ApiClient } from '../support/api-client';
import { median, type Figure } from '../support/figure';
import { NodeProcess } from '../support/node-process';
import type { ServedFleet } from './fleet';

const POSTGRAPHILE = join(__dirname, '../../../bench/postgraphile');
const CLIENTS = 8;
const ROUNDS = 5;
const ROUND_MS = 3000;
const WANTED_RATIO = 1.5;

const SET_FIELDS = 'nodes { id name source itemCount completedAt }';
const RUN_FIELDS = 'nodes { id type status outcome createdAt completedAt }';

const OUR_PAGE = `query ($id: ID!) { workspace(id: $id) { tenants(first: 50) { nodes {
  id name externalId
  backupSets(first: 5) { ${SET_FIELDS} }
  operationRuns(first: 5) { ${RUN_FIELDS} }
} } } }`;

const THEIR_PAGE = `{ tenants: allTenants(first: 50, orderBy: NAME_ASC) { nodes {
  id name externalId
  backupSets: backupSetsByWorkspaceIdAndTenantId(
    first: 5, orderBy: [COMPLETED_AT_DESC, ID_DESC]) { ${SET_FIELDS} }
  operationRuns: operationRunsByWorkspaceIdAndTenantId(
    first: 5, orderBy: [CREATED_AT_DESC, ID_DESC]) { ${RUN_FIELDS} }
} } }`;

interface TenantPage {
  tenants: { nodes: unknown[] };
}

export async function measurePage(fleet: ServedFleet, teardown: Teardown): Promise<Figure> {
  const postgraphile = await startPostGraphile(fleet.databaseUrl, teardown);
  const ours = async (): Promise<TenantPage> =>
    (await fleet.api.send<{ workspace: TenantPage }>(OUR_PAGE, { id: fleet.workspaceId }))
      .workspace;
  const theirs = (): Promise<TenantPage> => postgraphile.send(THEIR_PAGE);
  if (!isDeepStrictEqual(comparable(await ours()), comparable(await theirs()))) {
    throw new Error('The two servers answer with different pages.');
  }

  const rates = { ours: [] as number[], theirs: [] as number[] };
  for (let round = 0; round <= ROUNDS; round++) {
    rates.ours.push(await requestsPerSecond(ours));
    rates.theirs.push(await requestsPerSecond(theirs));
  }
  // The first round warms both up.
  const [ourRate, theirRate] = [median(rates.ours.slice(1)), median(rates.theirs.slice(1))];
  return {
    work: 'A page of 50 tenants, each with 5 backup sets and 5 runs, signed in',
    measured: `${ourRate.toFixed(0)} requests a second`,
    baseline: `${theirRate.toFixed(0)} from PostGraphile, with no authorization`,
    outcome: `${(ourRate / theirRate).toFixed(2)} times; at least ${WANTED_RATIO}`,
    isMet: ourRate / theirRate >= WANTED_RATIO,
  };
}

async function startPostGraphile(databaseUrl: string, teardown: Teardown): Promise<ApiClient> {
  if (!existsSync(join(POSTGRAPHILE, 'node_modules'))) {
    execFileSync('npm', ['ci', '--silent'], { cwd: POSTGRAPHILE, stdio: 'inherit' });
  }
  const server = new NodeProcess([join(POSTGRAPHILE, 'serve.js')], { DATABASE_URL: databaseUrl });
  teardown.add(() => server.stop());
  return new ApiClient(await server.printed(/ready at (http:\S+)/));
}

/** The servers write ids and times differently. */
function comparable(page: TenantPage): unknown {
  return JSON.parse(JSON.stringify(page), (key, value: unknown) => {
    if (key === 'id') return undefined;
    return key.endsWith('At') && typeof value === 'string' ? Date.parse(value) : value;
  });
}

async function requestsPerSecond(send: () => Promise<unknown>): Promise<number> {
  const start = performance.now();
  let answered = 0;
  const keepSending = async (): Promise<void> => {
    for (; performance.now() - start < ROUND_MS; answered++) await send();
  };
  await Promise.all(Array.from({ length: CLIENTS }, keepSending));
  return (answered * 1000) / (performance.now() - start);
}

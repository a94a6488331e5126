import fc from 'fast-check';
import { decodeArrival } from '../../../src/modules/dashboards/arrival/arrival-token';
import { DAY } from '../../../src/platform/clock';
import * as op from '../../generated/operations';
import { useApp } from '../../support/app';
import { seedPortfolio } from '../../support/portfolio';
import { databaseId } from '../../support/schedules';

const app = useApp();
const WORST_FIRST = ['zulu', 'Bravo', 'Yankee', 'X-ray', 'Whiskey', 'Victor', 'alpha'];
let portfolio: Awaited<ReturnType<typeof seedPortfolio>>;

beforeAll(async () => {
  portfolio = await seedPortfolio(app, [
    { name: 'zulu', backup: 'ABSENT', restore: 'NONE' },
    { name: 'Bravo', findings: [{ status: 'NEW', overdue: true }] },
    { name: 'Whiskey', backup: 'DEGRADED' },
    { name: 'Victor', restore: 'NONE' },
    { name: 'alpha' },
    { name: 'X-ray', backup: 'STALE' },
    { name: 'Yankee', backup: 'STALE', restore: 'PARTIAL' },
    { name: 'Old', backup: 'ABSENT', archived: true },
  ]);
});

async function list(variables: Partial<op.TenantTriageQueryVariables> = {}) {
  const data = await app.owner.run(op.TenantTriageDocument, { id: portfolio.id, ...variables });
  const { tenants } = data.workspace!;
  return { ...tenants, names: tenants.nodes.map(({ name }) => name) };
}

async function arrive(id: string, arrival: string | null, client = app.owner) {
  return (await client.run(op.TenantDashboardDocument, { id, arrival })).tenant!.arrivalContext;
}

describe('triage', () => {
  test('sorts worst first, then by name, in either direction', async () => {
    expect((await list()).names).toEqual(WORST_FIRST);
    const reversed = await list({ orderBy: { field: 'WORST_FIRST', direction: 'DESC' } });
    expect(reversed.names).toEqual(WORST_FIRST.toReversed());
  });

  test.each<[op.TenantFilter, string[]]>([
    [{ backupPosture: ['STALE', 'ABSENT'] }, ['zulu', 'Yankee', 'X-ray']],
    [{ backupPosture: ['STALE'], recoveryEvidence: ['WEAKENED'] }, ['Yankee']],
    [{ backupPosture: ['STALE'], search: 'RAY' }, ['X-ray']],
    [{ backupPosture: ['ABSENT'], archive: 'ALL' }, ['Old', 'zulu']],
    [{ backupPosture: [] }, WORST_FIRST],
    [{ comparePosture: ['UNAVAILABLE'] }, WORST_FIRST],
    [{ comparePosture: ['POSITIVE'] }, []],
    [{ concerns: ['OVERDUE_FINDINGS'] }, ['Bravo']],
  ])('filters by %j', async (filter, names) => {
    expect(await list({ filter })).toMatchObject({ names, totalCount: names.length });
  });

  test('a cursor keeps its place when a tenant is added before it', async () => {
    const { id, workspace } = await seedPortfolio(app, [
      { name: 'B', backup: 'ABSENT' },
      { name: 'C', backup: 'ABSENT' },
      { name: 'A' },
    ]);
    const first = await list({ id, first: 1 });
    await workspace.addTenant('A new one');
    const rest = await list({ id, after: first.pageInfo.endCursor });
    expect([first.names, rest.names]).toEqual([['B'], ['C', 'A']]);
  });

  test('a plain list derives nothing', async () => {
    const read = () => app.owner.run(op.TenantsDocument, { id: portfolio.id });
    expect((await app.statementsOf(read)).join()).not.toContain('backup_sets');
  });
});

describe('an arrival token', () => {
  let tenantId: string;
  let token: string;
  const encode = (content: unknown) => Buffer.from(JSON.stringify(content)).toString('base64url');
  const altered = (changes: object) =>
    encode({ ...JSON.parse(Buffer.from(token, 'base64url').toString()), ...changes });

  beforeAll(async () => {
    const [row] = (await list({ filter: { recoveryEvidence: ['UNVALIDATED'], search: 'z' } }))
      .nodes;
    tenantId = row.id;
    token = row.triageDestination.arrivalToken!;
  });

  test('from a row names the concern that was filtered by, and leads back', async () => {
    expect(await arrive(tenantId, token)).toMatchObject({
      sourceSurface: 'TENANT_REGISTRY',
      concernFamily: 'RECOVERY_EVIDENCE',
      concernState: 'UNVALIDATED',
      concernReason: 'no_history',
      currentTruthDelta: null,
      nextStep: { kind: 'RESTORE_RUNS', disabled: false },
      returnTarget: {
        kind: 'TENANT_REGISTRY',
        tenantOrderField: 'WORST_FIRST',
        tenantFilter: { recoveryEvidence: ['UNVALIDATED'], backupPosture: null },
      },
    });
  });

  test('is given only to rows with a backup or recovery concern', async () => {
    const plain = (await list()).nodes.filter((row) => !row.triageDestination.arrivalToken);
    expect(plain.map(({ name }) => name)).toEqual(['Bravo', 'alpha']);
  });

  test('grants nothing', async () => {
    const guest = await portfolio.workspace.member('GUEST');
    expect((await arrive(tenantId, token, guest))!.nextStep).toMatchObject({ url: null });
    const outsider = await portfolio.workspace.member('OWNER', [portfolio.tenantIds[1]]);
    const variables = { id: tenantId, arrival: token };
    expect(await outsider.run(op.TenantDashboardDocument, variables)).toEqual({ tenant: null });
  });

  test.each<[string, () => string | null]>([
    ['absent', () => null],
    ['empty', () => ''],
    ['cut short', () => token.slice(0, -8)],
    ['followed by stray text', () => `${token}!`],
    ['of another version', () => altered({ version: 2 })],
    ['of another tenant', () => altered({ tenantId: databaseId(portfolio.tenantIds[1]) })],
    ['of another workspace', () => altered({ workspaceId: databaseId(tenantId) })],
    ['of an unknown source', () => altered({ source: 'EMAIL' })],
    ['with a state of another family', () => altered({ family: 'BACKUP_HEALTH' })],
    ['with a reason of another state', () => altered({ reason: 'failed' })],
  ])('that is %s gives null', async (_, make) => {
    expect(await arrive(tenantId, make())).toBeNull();
  });

  test('tells a changed reason from an unchanged state, and needs none', async () => {
    const weakened = (reason: string | null) => {
      const id = portfolio.tenantIds[6];
      return arrive(id, altered({ tenantId: databaseId(id), state: 'WEAKENED', reason }));
    };
    expect(await weakened('failed')).toMatchObject({
      currentTruthDelta: expect.stringContaining('was partial'),
      nextStep: { kind: 'RESTORE_RUN_DETAIL', url: expect.stringContaining('reason=partial') },
    });
    expect(await weakened(null)).toMatchObject({ currentTruthDelta: null });
  });

  test('drops unknown filters from the way back', async () => {
    const triage = { backupPosture: ['STALE', 'LOST'], concerns: 7, search: 'text' };
    const { url } = (await arrive(tenantId, altered({ triage })))!.returnTarget;
    expect(new URL(url!).searchParams.get('filter')).toBe('{"backupPosture":["STALE"]}');
  });

  test('never throws, and lets no text of its own through, whatever it holds', () => {
    const place = { workspaceId: databaseId(portfolio.id), tenantId: databaseId(tenantId) };
    const noise = fc.oneof(fc.string({ unit: 'binary' }), fc.jsonValue().map(encode));
    const isRefused = fc.property(noise, (text) => decodeArrival(text, place) === null);
    fc.assert(isRefused, { seed: 8, numRuns: 500 });

    const fields = Object.keys(decodeArrival(token, place)!);
    const isClean = fc.property(fc.constantFrom(...fields), fc.jsonValue(), (field, value) =>
      ['MARK', ['MARK', value], { concerns: ['MARK', value], MARK: value }].every(
        (it) => !JSON.stringify(decodeArrival(altered({ [field]: it }), place)).includes('MARK'),
      ),
    );
    fc.assert(isClean, { seed: 8, numRuns: 300 });
  });

  test('from the overview tells then from now', async () => {
    const { id, tenantIds } = await seedPortfolio(app, [{ name: 'Ageing', backup: 'DEGRADED' }]);
    const { overview } = (await app.owner.run(op.PortfolioDocument, { id })).workspace!;
    const { arrivalToken, url } = overview.attentionItems[0].destination;
    expect(new URL(url!).searchParams.get('arrival')).toBe(arrivalToken);
    expect(await arrive(tenantIds[0], arrivalToken)).toMatchObject({ currentTruthDelta: null });

    app.clock.advance(DAY);
    expect(await arrive(tenantIds[0], arrivalToken)).toMatchObject({
      concernState: 'DEGRADED',
      currentTruthDelta: 'That has changed since. Latest backup is stale.',
      returnTarget: { kind: 'WORKSPACE_OVERVIEW' },
    });
  });
});

import { readOne, readTenant } from '../../src/microsoft';
import * as sim from '../../src/simulator';
import { typeOf, useGraph } from './graph-harness';

const graph = useGraph();
const catalog = typeOf('configurationPolicies');
const POLICIES = 24;
const SETTINGS = 30;
const SECOND_EXPANDED_PAGE = /configurationPolicies\?.*expand=settings.*skiptoken=10$/;

let ids: string[];

beforeEach(() => {
  const { tenant } = graph;
  tenant.pageSize = 10;
  const assignments = [sim.assignedTo(tenant.addGroup('Staff'))];
  const values = Object.fromEntries(Array.from({ length: SETTINGS }, (_, n) => [`s${n}`, n]));
  ids = Array.from({ length: POLICIES }, (_, n) =>
    tenant.put(catalog.key, sim.settingsCatalogPolicy(`Policy ${n}`, values, { assignments })),
  );
});

const stored = (index: number) => graph.tenant.objects(catalog.key).get(ids[index])!;

/** Fails unless each policy is read once and whole. Returns those whose settings were read singly. */
async function readWhole() {
  const snapshots = await graph.snapshots(graph.tenant, [catalog]);
  const byId = new Map(snapshots.map((snapshot) => [snapshot.identity, snapshot]));
  expect(snapshots).toHaveLength(POLICIES);
  for (const [index, id] of ids.entries()) {
    expect(byId.get(id)?.payload.settings).toEqual(stored(index).settings);
    expect(byId.get(id)?.assignments).toEqual(stored(index).assignments);
    expect(byId.get(id)?.evidence.source).toBe('full');
  }
  return ids.filter((id) => graph.tenant.calls.some(({ path }) => path.endsWith(`${id}/settings`)));
}

describe('a tenant with many settings catalog policies', () => {
  test('costs one call for each, and three for each page: two listings and the settings', async () => {
    expect(await readWhole()).toEqual([]);
    const calls = graph.tenant.calls.filter(({ path }) => path.startsWith(catalog.path));
    expect(calls).toHaveLength(POLICIES + 3 * 3);
  });

  test('gives the snapshot that reading one policy gives', async () => {
    const [snapshot] = await graph.snapshots(graph.tenant, [catalog]);
    const single = await readOne(graph.client(), catalog, snapshot.identity);
    expect(snapshot).toEqual(single?.snapshot);
  });

  test.each([400, 504])('reads the rest singly when an expanded page gives %i', async (status) => {
    graph.tenant.faults.add({ match: SECOND_EXPANDED_PAGE, status });
    expect(await readWhole()).toEqual(ids.slice(10));
  });

  test('takes no expansion on trust', async () => {
    const expanded = (index: number) => ({ ...stored(index), assignments: [] });
    const value = [
      expanded(0),
      expanded(10),
      expanded(10),
      { ...expanded(11), settings: (stored(11).settings as unknown[]).slice(0, 25) },
      { ...expanded(12), settings: [], settingCount: 0 },
      { ...expanded(13), settings: undefined },
      { ...expanded(14), settingCount: undefined },
      { ...expanded(15), id: 'made since the listing' },
    ];
    graph.tenant.faults.add({
      match: SECOND_EXPANDED_PAGE,
      answer: { status: 200, body: { value } },
    });
    expect(await readWhole()).toEqual(ids.slice(11));
  });

  test('is fetched no further once storing fails', async () => {
    graph.tenant.pageSize = 1;
    const pages = () => graph.tenant.calls.filter(({ query }) => query.has('$expand')).length;
    const reading = readTenant(graph.client(), [catalog], () => Promise.reject(new Error('Full')));
    await expect(reading).rejects.toThrow('Full');
    expect(pages()).toBeLessThan(POLICIES / 2);
  });
});

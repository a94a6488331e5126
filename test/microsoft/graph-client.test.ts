import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import * as sim from '../../src/simulator';
import { useGraph } from './graph-harness';

const graph = useGraph();
const FILTERS = 'deviceManagement/assignmentFilters';

function addFilters(count: number) {
  return Array.from({ length: count }, (_, index) =>
    graph.tenant.put('assignmentFilters', sim.assignmentFilter(`Filter ${index}`)),
  );
}

function answerWith(body: unknown, match = /assignmentFilters$/) {
  graph.tenant.faults.add({ match, answer: { status: 200, body } });
}

const failsWith = (work: Promise<unknown>, reasonCode: string) =>
  expect(work).rejects.toMatchObject({ reasonCode });

describe('a list', () => {
  test('is followed through every page, an empty one included', async () => {
    const ids = addFilters(7);
    Object.assign(graph.tenant, { pageSize: 3, emptyFirstPage: true });
    expect((await graph.client().list(FILTERS)).map(({ id }) => id)).toEqual(ids);
  });

  test('has its nested collections completed at any depth', async () => {
    const client = graph.client();
    const [id] = addFilters(1);
    const rule = { items: [{ id: 'first' }], 'items@odata.nextLink': client.urlOf(FILTERS) };
    answerWith({ value: [{ rules: [rule] }] }, /deviceCategories$/);

    expect(await client.list('deviceManagement/deviceCategories')).toEqual([
      { rules: [{ items: [{ id: 'first' }, expect.objectContaining({ id })] }] },
    ]);
  });

  test('fails whole when a later page does', async () => {
    addFilters(5);
    graph.tenant.pageSize = 2;
    graph.tenant.faults.add({ match: /skiptoken=4/, status: 500 });
    await failsWith(graph.client().list(FILTERS), 'provider_unavailable');
  });

  test.each([
    ['has no entries', {}],
    ['holds something other than objects', { value: [{ id: 'a' }, 'b'] }],
    ['ends short of its own count', { '@odata.count': 2, value: [{ id: 'a' }] }],
  ])('that %s is not trusted', async (_, body) => {
    answerWith(body);
    await failsWith(graph.client().list(FILTERS), 'provider_response_invalid');
  });

  test('that links to itself is given up', async () => {
    const client = graph.client();
    answerWith({ value: [], '@odata.nextLink': client.urlOf(FILTERS) });
    await failsWith(client.list(FILTERS), 'provider_response_invalid');
  });

  test('that links to another server is not followed, so the token stays at home', async () => {
    const seen: unknown[] = [];
    const other = createServer((request, response) => {
      seen.push(request.headers);
      response.end('{"value":[]}');
    });
    await once(other.listen(0, '127.0.0.1'), 'listening');
    const { port } = other.address() as AddressInfo;
    answerWith({ value: [], '@odata.nextLink': `http://127.0.0.1:${port}/beta/${FILTERS}` });
    try {
      await failsWith(graph.client().list(FILTERS), 'provider_response_invalid');
      expect(seen).toEqual([]);
    } finally {
      other.close().closeAllConnections();
    }
  });
});

describe('reads made together', () => {
  const getAll = (ids: string[], client = graph.client()) =>
    Promise.all(ids.map(async (id) => (await client.get(`${FILTERS}/${id}`)).id));

  test('leave in batches of twenty, and each gets its own answer', async () => {
    const ids = addFilters(45);
    expect(await getAll(ids)).toEqual(ids);
    expect(graph.simulator.requestCount).toBe(1 + 3);
  });

  test('are retried singly', async () => {
    const ids = addFilters(5);
    graph.tenant.faults.add({ match: new RegExp(ids[1]), status: 429, times: 1 });
    graph.tenant.faults.add({ match: new RegExp(ids[3]), status: 503, times: 2 });

    expect(await getAll(ids)).toEqual(ids);
    const tries = ids.map(
      (id) => graph.tenant.calls.filter(({ path }) => path.endsWith(id)).length,
    );
    expect(tries).toEqual([1, 2, 1, 3, 1]);
  });

  test("stay within Intune's limit without being told", async () => {
    const ids = Array<string>(1100).fill(addFilters(1)[0]);
    await getAll(ids);
    expect(graph.timer.now()).toBeGreaterThanOrEqual(20_000);
    expect(graph.tenant.calls).toHaveLength(1100);
  });

  test('reach Conditional Access a second apart', async () => {
    const client = graph.client();
    await Promise.all([1, 2, 3].map(() => client.list('identity/conditionalAccess/policies')));
    expect(graph.timer.now()).toBeGreaterThanOrEqual(2000);
  });
});

describe('a failed call', () => {
  test('waits as long as Retry-After says', async () => {
    graph.tenant.faults.add({ match: /./, status: 429, retryAfter: 7.5, times: 1 });
    await graph.client().list(FILTERS);
    expect(graph.timer.now()).toBe(7500);
  });

  test('is reported as throttled when the wait would be too long', async () => {
    graph.tenant.faults.add({ match: /./, status: 429, retryAfter: 3600 });
    await failsWith(graph.client().list(FILTERS), 'provider_throttled');
    expect(graph.timer.waits).toEqual([]);
  });

  test('backs off further each time, and then gives up', async () => {
    graph.tenant.faults.add({ match: /./, status: 503 });
    await failsWith(graph.client().list(FILTERS), 'provider_unavailable');
    const { waits } = graph.timer;
    expect(waits).toHaveLength(4);
    expect(waits).toEqual(waits.toSorted((a, b) => a - b));
  });

  test.each(['hang', 'reset', 'truncate'] as const)('is retried after a %s', async (wire) => {
    addFilters(2);
    graph.tenant.faults.add({ match: /./, wire, times: 1 });
    expect(await graph.client(graph.tenant, 700).list(FILTERS)).toHaveLength(2);
    expect(graph.tenant.calls.length).toBeGreaterThan(1);
  });

  test('is never read from half a body', async () => {
    graph.tenant.faults.add({ match: /./, wire: 'truncate' });
    await failsWith(graph.client().list(FILTERS), 'provider_unavailable');
  });

  test("is not retried when refused, and gives Intune's own words", async () => {
    graph.tenant.faults.add({ match: /./, status: 400, message: 'The rule is malformed.' });
    await expect(graph.client().list(FILTERS)).rejects.toThrow(
      /^The rule is malformed\. \(HTTP 400/,
    );
    expect(graph.tenant.calls).toHaveLength(1);
  });
});

describe('a token', () => {
  const expired = { status: 401, body: { error: { code: 'InvalidAuthenticationToken' } } };

  test('is renewed before it expires', async () => {
    const client = graph.client();
    await client.list(FILTERS);
    await client.wait(3_500_000);
    await client.list(FILTERS);
    expect(new Set(graph.tenant.calls.map(({ headers }) => headers.authorization)).size).toBe(2);
  });

  test('that Graph refuses is replaced, and the call sent again', async () => {
    addFilters(1);
    graph.tenant.faults.add({ match: /./, answer: expired, times: 1 });
    expect(await graph.client().list(FILTERS)).toHaveLength(1);
    const [first, second] = graph.tenant.calls.map(({ headers }) => headers.authorization);
    expect(second).not.toBe(first);
  });

  test('that is refused again is a failed sign-in, not a missing permission', async () => {
    graph.tenant.faults.add({ match: /./, answer: expired });
    await failsWith(graph.client().list(FILTERS), 'provider_sign_in_failed');
  });
});

import fc from 'fast-check';
import { contentsOf, surveyExport } from '../../src/formats';
import { catalogPolicy, filesOf, guid, wifiProfile } from './exports';

/** Imports each list of policies in turn, as a tenant would, and gives their identities. */
async function identitiesOver(...exports: object[][]) {
  const known = new Map<string, string>();
  const rounds: string[][] = [];
  for (const value of exports) {
    const survey = await surveyExport(filesOf({ 'all.json': { value } }));
    const { policies } = await contentsOf(survey, (_type, identity) => known.get(identity));
    const snapshots = await Promise.all(policies.map((policy) => policy.load()));
    for (const { identity, displayName } of snapshots) known.set(identity, displayName);
    rounds.push(snapshots.map(({ identity }) => identity));
  }
  return rounds;
}

const sharing = (name: string) => catalogPolicy(name, { id: guid(1) });

test('a rename keeps the id, which is also what a live backup goes by', async () => {
  expect(await identitiesOver([sharing('Old')], [sharing('New')])).toEqual([[guid(1)], [guid(1)]]);
});

test('a policy keeps its history while another with its id comes and goes', async () => {
  const [[first], [second, again], [last]] = await identitiesOver(
    [sharing('Z - v1.0')],
    [sharing('A - v1.0'), sharing('Z - v1.1')],
    [sharing('A - v1.2')],
  );
  expect(second).not.toBe(first);
  expect([again, last]).toEqual([first, second]);
});

test('without ids, subtypes tell equal names apart', async () => {
  const other = { '@odata.type': '#microsoft.graph.macOSWiFiConfiguration' };
  const [before, after] = await identitiesOver(
    [wifiProfile('Wi-Fi'), wifiProfile('Wi-Fi', other)],
    [wifiProfile('Wi-Fi', { ...other, ssid: 'New' }), wifiProfile('Wi-Fi', { ssid: 'New' })],
  );
  expect(after).toEqual(before.toReversed());
});

test('no policy is lost or renumbered, whatever the clashes, the order and the past', async () => {
  const policy = fc
    .tuple(
      fc.constantFrom('A', 'A - v1', 'A - v2', 'B'),
      fc.record({
        id: fc.constantFrom(undefined, guid(1), guid(2)),
        description: fc.constantFrom('x', 'y'),
      }),
    )
    .map(([name, rest]) => catalogPolicy(name, rest));
  const policies = fc.array(policy, { minLength: 1, maxLength: 7 });
  const property = fc.asyncProperty(policies, policies, async (past, present) => {
    const [, first, second] = await identitiesOver(past, present, present.toReversed());
    const paired = (identities: string[]) =>
      identities.map((identity, at) => identity + JSON.stringify(present[at])).sort();
    expect(new Set(first).size).toBe(present.length);
    expect(paired(second.toReversed())).toEqual(paired(first));
  });
  await fc.assert(property, { seed: 20260615, numRuns: 300 });
});

import { canonicalText, diffSnapshots, matchPolicies, settingsOf } from '../../src/intune';
import type { JsonObject, NamedReference, Observation } from '../../src/intune';
import { assignment, catalogOf, choice, graphType, groups } from '../support/policies';
import { simple, snapshotOf } from '../support/policies';

const SAME = { changes: [], unknown: [] };
const [ONE, TWO] = ['1', '2'].map((digit) => `${digit.repeat(8)}-1111-1111-1111-111111111111`);
const ZERO = '00000000-0000-0000-0000-000000000000';
const FILTER = 'deviceAndAppManagementAssignmentFilter';

const device = (payload: JsonObject, rest?: Partial<Observation>) =>
  snapshotOf('deviceConfigurations', payload, rest);
const unknownAt = (...paths: string[]) => ({
  changes: [],
  unknown: paths.map((path) => ({ path, reason: expect.any(String) })),
});
const group = (id: string, name: string | null): NamedReference => ({
  kind: 'group',
  id,
  name,
  state: name ? 'found' : 'unknown',
});
const assigned = (assignments: Observation['assignments'], ...references: NamedReference[]) =>
  device({}, { assignments, references });
const oma = (value: string, rest = {}) =>
  device({ omaSettings: [{ omaUri: './Key', displayName: 'Key', value, ...rest }] });

describe('values', () => {
  const link = "https://graph.microsoft.com/beta/deviceManagement/groupPolicyDefinitions('d')";

  test.each<[string, JsonObject, JsonObject]>([
    ['kinds of empty', { a: null, b: '', c: [], d: { e: null } }, {}],
    ['bookkeeping', { id: '1', version: 1, 'a@odata.type': '#String' }, { id: '2', version: 2 }],
    ['optional types', { ...graphType('x'), a: [{ ...graphType('y'), b: 1 }] }, { a: [{ b: 1 }] }],
    [
      'a set in another order',
      { a: { excludeUsers: ['1', '2'] } },
      { a: { excludeUsers: ['2', '1'] } },
    ],
    ['the default scope tag', { roleScopeTagIds: ['0'] }, {}],
    ['a scope tag by name', { roleScopeTagIds: ['0'] }, { roleScopeTagIds: ['Default'] }],
    ['precision of times', { a: '2026-01-01T00:00:10.0000000Z' }, { a: '2026-01-01T00:00:10Z' }],
    [
      'intent values',
      { settings: [{ id: '1', definitionId: 'd', valueJson: '"on"' }] },
      { settings: [{ id: '2', definitionId: 'd', value: 'on' }] },
    ],
    [
      'linked and expanded definitions',
      {
        definitionValues: [
          {
            enabled: true,
            'definition@odata.bind': link,
            presentationValues: {
              value: 1,
              'presentation@odata.bind': `${link}/presentations('p')`,
            },
          },
        ],
      },
      {
        definitionValues: [
          {
            id: '1',
            enabled: true,
            definition: { id: 'd', displayName: 'Definition' },
            presentationValues: [{ id: '2', value: 1, presentation: { id: 'p' } }],
          },
        ],
      },
    ],
  ])('no difference: %s', (_name, before, after) => {
    expect(diffSnapshots(device(before), device(after))).toEqual(SAME);
  });

  test.each<[string, JsonObject, JsonObject]>([
    ['a', { a: null }, { a: false }],
    ['a', { a: 0 }, { a: null }],
    ['servers', { servers: ['1', '2'] }, { servers: ['2', '1'] }],
    ['@odata.type', graphType('x'), graphType('y')],
    ['a/@odata.type', {}, { a: graphType('y') }],
    ['omaSettings/./New', {}, { omaSettings: [{ omaUri: './New', displayName: 'New', value: 1 }] }],
  ])('one change at %s', (path, before, after) => {
    expect(diffSnapshots(device(before), device(after)).changes).toMatchObject([{ path }]);
    expect(canonicalText(device(before))).not.toBe(canonicalText(device(after)));
  });

  test('a catalog setting that is configured as empty differs from none', () => {
    expect(diffSnapshots(catalogOf([simple('servers', '')]), catalogOf([])).changes).toEqual([
      { path: 'settings/servers', kind: 'REMOVED', before: '', after: null },
    ]);
  });

  test('values that swap between the entries of a repeated group are changes', () => {
    const rule = (name: string, port: number) => [simple('name', name), simple('port', port)];
    const before = catalogOf([groups('rule', rule('web', 80), rule('mail', 25))]);
    const after = catalogOf([groups('rule', rule('web', 25), rule('mail', 80))]);
    expect(diffSnapshots(before, after).changes).toHaveLength(2);
  });

  test('ignored paths, version suffixes and directory ids are no difference', () => {
    const policy = (name: string, tenant: string, pin: number) => {
      const snapshot = catalogOf([
        choice('lock', 'on', [simple('pin', pin)]),
        simple('org', tenant),
      ]);
      return { ...snapshot, payload: { ...snapshot.payload, name } };
    };
    const [before, after] = [
      policy('A - v1', 'x/%OrganizationId%', 4),
      policy('A - v2.1', `x/${TWO}`, 6),
    ];
    const options = {
      ignorePaths: ['pin'],
      ignoreVersionSuffix: true,
      directoryIds: { after: TWO },
    };

    expect(diffSnapshots(before, after).changes).toHaveLength(3);
    expect(diffSnapshots(before, after, options)).toEqual(SAME);
  });
});

describe('what was not read', () => {
  test('is never removed, and never equal', () => {
    const whole = catalogOf([simple('a', 1), simple('b', 1)]);
    const partial = catalogOf([simple('a', 1)], { gaps: ['One is missing.'] });
    const bare = snapshotOf('configurationPolicies', {});
    expect(diffSnapshots(whole, partial)).toEqual(unknownAt('settings'));
    expect(diffSnapshots(bare, whole)).toEqual(unknownAt('settings'));
    expect(diffSnapshots(bare, bare)).toEqual(unknownAt('settings'));
  });

  test('includes a value that PowerShell cut short', () => {
    expect(diffSnapshots(device({ a: { b: 1 } }), device({ a: '@{b=1}' }))).toEqual(unknownAt('a'));
  });

  test.each<[Observation['assignments'], Observation['assignments'], object]>([
    [[assignment('allDevices')], 'read_failed', unknownAt('assignments')],
    [[], 'not_in_export', unknownAt('assignments')],
    ['read_failed', 'read_failed', unknownAt('assignments')],
    ['not_in_export', 'not_in_export', SAME],
  ])('assignments %j against %j', (before, after, expected) => {
    expect(diffSnapshots(assigned(before), assigned(after))).toEqual(expected);
    expect(diffSnapshots(assigned(before), assigned(after), { includeAssignments: false })).toEqual(
      SAME,
    );
  });
});

describe('secrets', () => {
  const secret = (value: string, secretReferenceValueId = '1') =>
    oma(value, { isEncrypted: true, secretReferenceValueId });
  const masked = { path: 'omaSettings/./Key', kind: 'CHANGED', before: '****', after: '****' };

  test('are compared in plain and shown masked, also against a side that does not hide them', () => {
    expect(diffSnapshots(secret('old'), secret('old', '2'))).toEqual(SAME);
    expect(diffSnapshots(secret('old'), oma('old'))).toEqual(SAME);
    expect(diffSnapshots(secret('old'), secret('new')).changes).toEqual([masked]);
    expect(diffSnapshots(secret('old'), oma('new')).changes).toEqual([masked]);
    expect(settingsOf(secret('old'))).toContainEqual({
      path: masked.path,
      value: '****',
      secret: true,
    });
  });

  test('are unknown behind a placeholder', () => {
    expect(diffSnapshots(secret('****'), secret('****'))).toEqual(unknownAt(masked.path));
  });
});

describe('assignments', () => {
  const to = (groupId: string, rest = {}) => assignment('group', { groupId, ...rest });
  const byName = { referencesBy: 'name' } as const;

  test('show a dropped exclusion, a wider target and a new filter', () => {
    const before = assigned(
      [to(ONE), assignment('exclusionGroup', { groupId: TWO })],
      group(TWO, 'VIP'),
    );
    const filtered = to(ONE, { [`${FILTER}Id`]: TWO, [`${FILTER}Type`]: 'include' });
    expect(
      diffSnapshots(before, assigned([filtered, assignment('allDevices')])).changes,
    ).toMatchObject([
      { path: 'assignments/allDevices', kind: 'ADDED' },
      { path: `assignments/exclusionGroup/${TWO}`, kind: 'REMOVED', before: { groupName: 'VIP' } },
      { path: `assignments/group/${ONE}`, kind: 'CHANGED', after: { filter: TWO } },
    ]);
  });

  test("name a scope tag's group, and tell it by that name across tenants", () => {
    const tagTo = (entraObjectId: string, groupName: string) =>
      assigned([assignment('scopeTagGroup', { entraObjectId, groupName })]);
    expect(diffSnapshots(assigned([]), tagTo(ONE, 'Staff')).changes).toMatchObject([
      { path: `assignments/scopeTagGroup/${ONE}`, after: { groupName: 'Staff' } },
    ]);
    expect(diffSnapshots(tagTo(ONE, 'Staff'), tagTo(TWO, 'Staff'), byName)).toEqual(SAME);
  });

  test('are equal where one side has only the name of the group', () => {
    const live = { id: '1', source: 'direct', ...to(ONE, { [`${FILTER}Id`]: ZERO }) };
    const exported = assignment('group', { groupName: 'Staff', groupType: 'StaticMembership' });
    expect(diffSnapshots(assigned([live], group(ONE, 'Staff')), assigned([exported]))).toEqual(
      SAME,
    );
  });

  test('go by name across tenants, and are unknown where a name is', () => {
    const here = assigned([to(ONE)], group(ONE, 'Staff'));
    const there = (name: string | null) => assigned([to(TWO)], group(TWO, name));
    expect(diffSnapshots(here, there('Staff')).changes).toHaveLength(2);
    expect(diffSnapshots(here, there('Staff'), byName)).toEqual(SAME);
    expect(diffSnapshots(here, there('Guests'), byName).changes).toHaveLength(2);
    expect(diffSnapshots(here, there(null), byName)).toEqual(
      unknownAt(`assignments/group/${TWO}`, 'assignments/group/Staff'),
    );
  });
});

describe('matching', () => {
  /** `name|subtype|id` */
  const policies = (texts: string[]) =>
    texts.map((text) => {
      const [displayName, subtype, externalId] = text.split('|');
      return {
        text,
        type: 't',
        displayName,
        subtype: subtype || null,
        externalId: externalId || null,
      };
    });

  test.each([
    [['A - v1', 'A - v2'], ['A - v2', 'A - v3'], false, ['A - v2=A - v2', 'A - v1=A - v3']],
    [['A|ios', 'A|mac'], ['A|mac', 'A|ios'], false, ['A|ios=A|ios', 'A|mac=A|mac']],
    [['A|ios'], ['A'], false, ['A|ios=A']],
    [['Old||1'], ['New||1'], true, ['Old||1=New||1']],
    [['Old||1'], ['New||1'], false, []],
    [['A||1', 'B||1'], ['B||1', 'A||1'], true, ['A||1=A||1', 'B||1=B||1']],
  ])('%j with %j, by id %s', (left, right, byId, expected) => {
    const { pairs } = matchPolicies(policies(left), policies(right), { byId });
    expect(pairs.map((pair) => `${pair.left.text}=${pair.right.text}`)).toEqual(expected);
  });

  test('never guesses', () => {
    const [left, right] = [policies(['A', 'B']), policies(['A', 'A', 'C'])];
    expect(matchPolicies(left, right)).toEqual({
      pairs: [],
      leftOnly: [left[1]],
      rightOnly: [right[2]],
      ambiguous: [{ left: [left[0]], right: right.slice(0, 2) }],
    });
  });
});

import fc from 'fast-check';
import { diffSnapshots, embeddedIds, findPolicyType, idsIn } from '../../src/intune';
import { rewriteIds, sidOf, spellLike, type JsonObject } from '../../src/intune';
import { assignment, catalogOf, graphType, simple, snapshotOf } from '../support/policies';

const [ONE, TWO] = ['1', '2'].map((digit) => `${digit.repeat(8)}-aaaa-4aaa-8aaa-aaaaaaaaaaaa`);
const PROFILES = 'deviceConfigurations';
const device = (payload: JsonObject) => snapshotOf(PROFILES, payload);
const base64 = (text: string, encoding: BufferEncoding = 'utf8') =>
  Buffer.from(text, encoding).toString('base64');

function verdict(
  before: JsonObject,
  after: JsonObject,
  referencesBy: 'id' | 'name' = 'id',
  type = PROFILES,
) {
  const { changes, unknown } = diffSnapshots(snapshotOf(type, before), snapshotOf(type, after), {
    referencesBy,
  });
  return changes.length > 0 ? 'drift' : unknown.length > 0 ? 'gap' : 'equal';
}

describe('ids in text', () => {
  test('a SID is the bytes of the id as four numbers', () => {
    expect(sidOf('00000001-0002-0003-0400-000005000000')).toBe('S-1-12-1-1-196610-4-5');
    expect(idsIn('S-1-12-1-4294967296-1-1-1 S-1-5-32-544')).toEqual([]);
  });

  test('any spelling in any encoding is replaced in kind, and nothing else is touched', () => {
    const spelling = fc.constantFrom(
      (id: string) => id,
      sidOf,
      (id: string) => `{${id.toUpperCase()}}`,
    );
    const encoding = fc.constantFrom(
      (text: string) => text,
      (text: string) => base64(text),
      (text: string) => base64(`\uFEFF${text}`, 'utf16le'),
      (text: string) => base64(`é${text}`, 'latin1'),
      (text: string) =>
        `<data>\n\t${base64(`${'.'.repeat(30)}${text}`).replace(/.{52}(?=[^=])/g, '$&\n\t')}\n</data>`,
    );
    const property = fc.property(
      fc.uuid(),
      spelling,
      encoding,
      fc.string(),
      (id, spell, encode, rest) => {
        const text = (guid: string) => encode(`<a ${spell(guid)} ${rest}`);
        const rewritten = rewriteIds(text(ONE), (found) =>
          found.id === ONE ? spellLike(found, id) : null,
        );
        expect(rewritten).toBe(text(id));
      },
    );
    fc.assert(property, { seed: 1 });
  });

  test.each<[string, JsonObject]>([
    ['prose', { description: ONE }],
    [
      'templates',
      {
        templateReference: { templateId: ONE },
        settings: [{ id: ONE, settingValueTemplateReference: { settingValueTemplateId: ONE } }],
      },
    ],
    ['options', { choiceSettingValue: { value: `rule_${ONE}` } }],
    ['the token for a secret', { a: { value: ONE, valueState: 'encryptedValueToken' } }],
    ['an attack surface rule', { rules: 'D4F940AB-401B-4EFC-AADC-AD5F3C50688A=1' }],
    ['a device class', { classes: '4d36e967-e325-11ce-bfc1-08002be10318' }],
    ['what is declared', { perAppVPNProfileId: ONE }],
  ])('the net passes over %s', (_what, payload) => {
    const content = { payload: { ...payload, other: TWO }, assignments: null };
    expect(embeddedIds(findPolicyType(PROFILES), content)).toMatchObject([
      { id: TWO, place: 'other' },
    ]);
  });

  test.each<[string, JsonObject, JsonObject, string]>([
    ['two ids of nothing known', { a: ONE }, { a: TWO }, 'gap'],
    ['the same id', { a: ONE }, { a: ONE }, 'equal'],
    ['more than the id', { a: `allow ${ONE}` }, { a: `deny ${TWO}` }, 'drift'],
    ['an id for a keyword', { a: ['All'] }, { a: [TWO] }, 'drift'],
    ['ids that change places', { a: ONE, b: TWO }, { a: TWO, b: ONE }, 'drift'],
    ['the ids of Windows components', { a: `{${ONE}}` }, { a: `{${TWO}}` }, 'drift'],
    ['roles', { includeRoles: [ONE] }, { includeRoles: [TWO] }, 'drift'],
  ])('across tenants, %s', (_what, before, after, expected) => {
    expect(verdict(before, after, 'name')).toBe(expected);
    expect(verdict(before, after, 'id')).toBe(expected === 'equal' ? 'equal' : 'drift');
  });

  test('an unnamed app in the place of all apps is drift', () => {
    const including = (id: string) => ({
      conditions: { applications: { includeApplications: [id] } },
    });
    expect(verdict(including('All'), including(ONE), 'name', 'conditionalAccessPolicies')).toBe(
      'drift',
    );
    expect(verdict(including(TWO), including(ONE), 'name', 'conditionalAccessPolicies')).toBe(
      'gap',
    );
  });
});

describe('absent and default', () => {
  test.each<[JsonObject, JsonObject, string]>([
    [{}, { a: false, b: 'notConfigured', c: '', d: [], e: { f: false } }, 'equal'],
    [{ a: { b: 1 } }, { a: { b: 1, c: false } }, 'equal'],
    [
      { a: [{ b: 1 }, { b: 2 }] },
      {
        a: [
          { b: 1, c: false },
          { b: 2, c: false },
        ],
      },
      'equal',
    ],
    [{}, { a: true }, 'drift'],
    [{}, { a: 0 }, 'drift'],
    [{}, { a: { b: false, c: true } }, 'drift'],
    [{ a: true }, { a: false }, 'drift'],
    [{ a: null }, { a: false }, 'drift'],
    [{ omaSettings: [] }, { omaSettings: [{ omaUri: './A', value: false }] }, 'drift'],
    [
      { definitionValues: [] },
      { definitionValues: [{ definition: { id: 'd' }, enabled: false }] },
      'drift',
    ],
  ])('%j and %j: %s, either way round', (a, b, expected) => {
    expect([verdict(a, b), verdict(b, a)]).toEqual([expected, expected]);
  });

  test('a catalog setting that is configured as empty is still a setting', () => {
    const { changes } = diffSnapshots(
      catalogOf([simple('a', 1)]),
      catalogOf([simple('a', 1), simple('b', '')]),
    );
    expect(changes).toMatchObject([{ path: 'settings/b' }]);
  });

  test('an assignment gains defaults too', () => {
    const assigned = (settings: JsonObject) =>
      snapshotOf(
        PROFILES,
        {},
        {
          assignments: [
            { ...assignment('allDevices'), settings: { ...graphType('x'), ...settings } },
          ],
        },
      );
    expect(diffSnapshots(assigned({ a: 1 }), assigned({ a: 1, b: false })).changes).toEqual([]);
  });
});

test.each([
  [
    base64('\uFEFFa\r\nb'),
    'The text is the same, apart from its byte-order mark and line endings.',
  ],
  [base64('a\r\nb'), 'The text is the same, apart from its line endings.'],
  [
    base64('\uFEFFa\nb', 'utf16le'),
    'The text is the same, apart from its encoding and byte-order mark.',
  ],
  [base64('\uFEFFa\r\nc'), undefined],
])('a script saved as %s', (script, note) => {
  const [change] = diffSnapshots(device({ script: base64('a\nb') }), device({ script })).changes;
  expect(change.note).toBe(note);
});

import 'reflect-metadata';
import fc from 'fast-check';
import { BackupSource } from '../../../src/modules/backups';
import { planRetention, type SetFacts } from '../../../src/modules/retention/plan-retention';
import { HOUR, shift } from '../../../src/platform/clock';

const NOW = new Date('2026-06-15T12:00Z');
const LAST_ONE = { keepLast: 1, keepDaily: 0, keepWeekly: 0, keepMonthly: 0 };

/** Its id is its time in 2026. */
function set(id: string, facts: Partial<SetFacts> = {}): SetFacts {
  const time = new Date(`2026-${id}:00Z`);
  return {
    id,
    source: BackupSource.LIVE,
    policyTypes: ['a', 'b'],
    createdAt: time,
    completedAt: time,
    archivedAt: null,
    pinnedAt: null,
    isComplete: true,
    leavesGap: false,
    isInUse: false,
    ...facts,
  };
}

const removed = (sets: SetFacts[], rules = LAST_ONE) =>
  planRetention(sets, rules, NOW).removable.map(({ id }) => id);

const HISTORY = [
  '03-31T02',
  '05-02T02',
  '05-31T02',
  '06-08T02',
  '06-14T02',
  '06-15T02',
  '06-15T09',
];

test.each([
  [{ keepLast: 2 }, ['06-15T02', '06-15T09']],
  [{ keepDaily: 3 }, ['06-08T02', '06-14T02', '06-15T09']],
  [{ keepWeekly: 3 }, ['05-31T02', '06-14T02', '06-15T09']],
  [{ keepMonthly: 3 }, ['03-31T02', '05-31T02', '06-15T09']],
])('%j keeps %j', (rules, kept) => {
  const sets = HISTORY.map((id) => set(id));
  expect(removed(sets, { ...LAST_ONE, ...rules })).toEqual(
    HISTORY.filter((id) => !kept.includes(id)),
  );
});

test.each<[string, Partial<SetFacts>, boolean]>([
  ['ordinary', {}, true],
  ['imported long ago', { source: BackupSource.IMPORT }, true],
  ['imported today', { source: BackupSource.IMPORT, createdAt: NOW }, false],
  ['pinned', { pinnedAt: NOW }, false],
  ['archived', { archivedAt: NOW }, false],
  ['in use', { isInUse: true }, false],
  ['a safety copy', { source: BackupSource.SAFETY_COPY }, false],
  ['the only one with some type', { policyTypes: ['c'] }, false],
])('an old set that is %s', (_name, facts, goes) => {
  expect(removed([set('01-01T02', facts), set('06-15T02')])).toEqual(goes ? ['01-01T02'] : []);
});

test.each<Partial<SetFacts>>([{ isComplete: false }, { policyTypes: ['a'] }])(
  'a later set with %j does not stand for its month',
  (weakness) => {
    const sets = [set('05-01T02'), set('05-31T02', weakness), set('06-15T02')];
    expect(removed(sets, { ...LAST_ONE, keepMonthly: 2 })).toEqual(['05-31T02']);
  },
);

describe('for any history', () => {
  const rarely = fc.nat(5).map((roll) => roll === 3);
  const anySet = fc.record({
    source: fc.constantFrom(BackupSource.LIVE, ...Object.values(BackupSource)),
    policyTypes: fc.subarray(['a', 'b', 'c'], { minLength: 1 }),
    completedAt: fc.nat(300).map((steps) => shift(NOW, -steps * 9 * HOUR)),
    archivedAt: rarely.map((is) => (is ? NOW : null)),
    pinnedAt: rarely.map((is) => (is ? NOW : null)),
    isComplete: rarely.map((is) => !is),
    leavesGap: fc.nat(60).map((roll) => roll === 30),
    isInUse: rarely,
  });
  const histories = fc.array(anySet, { maxLength: 40, size: 'max' }).map((sets) =>
    sets.map((facts, index) => ({
      ...facts,
      id: `${100 + index}`,
      createdAt: facts.completedAt,
    })),
  );
  const anyRules = fc.record({
    keepLast: fc.integer({ min: 1, max: 4 }),
    keepDaily: fc.nat(4),
    keepWeekly: fc.nat(4),
    keepMonthly: fc.nat(3),
  });
  const always = (check: (sets: SetFacts[], rules: typeof LAST_ONE) => void) =>
    fc.assert(fc.property(histories, anyRules, check), { seed: 1, numRuns: 150 });

  test('what is protected stays, and nothing goes while a latest reading leaves a gap', () =>
    always((sets, rules) => {
      const counting = sets
        .filter((it) => !it.archivedAt && it.source !== BackupSource.SAFETY_COPY)
        .sort((a, b) => +b.completedAt - +a.completedAt || +b.id - +a.id);
      const safe = [
        ...(counting.some((it) => it.leavesGap) ? sets : counting.slice(0, rules.keepLast)),
        ...['a', 'b', 'c'].map((type) =>
          counting.find((it) => it.isComplete && it.policyTypes.includes(type)),
        ),
        ...sets.filter((it) => it.pinnedAt ?? it.archivedAt ?? it.isInUse),
      ];
      const gone = removed(sets, rules);
      expect(safe.filter((it) => it && gone.includes(it.id))).toEqual([]);
    }));

  test('removing in batches ends where removing at once does, in any order of reading', () =>
    always((sets, rules) => {
      const gone = removed(sets, rules);
      const left = sets.filter(({ id }) => !gone.slice(0, 3).includes(id));
      expect(removed(left.reverse(), rules)).toEqual(gone.slice(3));
    }));

  test('raising a rule removes nothing more', () =>
    always((sets, rules) => {
      for (const [name, value] of Object.entries(rules)) {
        const gone = removed(sets, { ...rules, [name]: value + 1 });
        expect(removed(sets, rules)).toEqual(expect.arrayContaining(gone));
      }
    }));
});

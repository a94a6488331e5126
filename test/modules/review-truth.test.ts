import fc from 'fast-check';
import { Tone } from '../../src/modules/core';
import { baselineTruth, reviewTruth, TenantReviewStatus, trustOf } from '../../src/modules/reviews';
import { EvidenceDimensionKey } from '../../src/modules/reviews/evidence/evidence-snapshot.entity';
import { freezeDimension } from '../../src/modules/reviews/evidence/freeze-dimension';
import { withoutNames } from '../../src/modules/reviews/evidence/read-findings';
import { composeSections } from '../../src/modules/reviews/review/compose-sections';
import { HOUR, shift } from '../../src/platform/clock';

const TAKEN = new Date('2026-06-15T12:00:00Z');
const KEYS = Object.values(EvidenceDimensionKey);
const TRUST = ['UNUSABLE', 'DIAGNOSTIC_ONLY', 'LIMITED_CONFIDENCE', 'TRUSTWORTHY'];

const seldom = fc.nat(15).map((roll) => roll === 7);
const observation = fc.record({
  age: fc.nat(175),
  isMissing: seldom,
  isStale: seldom,
  hasGaps: seldom,
});
const observations = fc.array(observation, { minLength: KEYS.length, maxLength: KEYS.length });
const status = fc.constantFrom(...Object.values(TenantReviewStatus));

test('a review is never calmer than its weakest observation, and never improves with time', () => {
  const property = fc.property(observations, status, fc.nat(48), (seen, status, hours) => {
    const dimensions = seen.map(({ age, isMissing, ...flaws }, index) => {
      const observedAt = isMissing ? null : shift(TAKEN, -age * HOUR);
      const news = { tone: Tone.SUCCESS, headline: 'Good', detail: '', figures: [] };
      const frozen = freezeDimension({ source: 'backup', observedAt, ...flaws, ...news }, TAKEN);
      return { key: KEYS[index], title: KEYS[index], ...frozen };
    });
    const review = {
      workspaceId: 'w',
      tenantId: 't',
      status,
      frozenSections: composeSections(dimensions),
    };
    const later = reviewTruth(review, shift(TAKEN, hours * HOUR));

    const isFit = seen.every((each) => !each.isMissing && !each.isStale && each.age + hours <= 168);
    const isFlawless = isFit && status !== 'SUPERSEDED' && seen.every((each) => !each.hasGaps);
    expect(later.publicationReadiness === 'PUBLISHABLE').toBe(isFit && status === 'DRAFT');
    expect(later.tone === 'SUCCESS').toBe(isFlawless);
    expect(trustOf(later) === 'TRUSTWORTHY').toBe(isFlawless);
    expect(TRUST.indexOf(trustOf(later))).toBeLessThanOrEqual(
      TRUST.indexOf(trustOf(reviewTruth(review, TAKEN))),
    );
  });
  fc.assert(property, { seed: 7, numRuns: 500 });
});

test('a baseline with a policy that is known by name only is partial', () => {
  const snapshot = {
    workspaceId: 'w',
    itemCount: 4,
    failedPolicyTypes: [],
    unreadableFileNames: [],
  };
  expect(baselineTruth({ snapshot, isActive: true, incompleteItemCount: 1 })).toMatchObject({
    contentState: 'PARTIAL',
    supportState: 'LIMITED',
    coverageStatement: 'It holds 3 of 4 policies in full, with 1 evidence gap.',
  });
});

test.each([
  ['contoso_BitLocker', ['Contoso'], '[baseline]_BitLocker'],
  ['Contoso (EU) - Wi-Fi', ['Contoso', 'Contoso (EU)'], '[baseline] - Wi-Fi'],
  ['Windows Hello', ['Win'], 'Windows Hello'],
  ['Windows Hello', ['.*'], 'Windows Hello'],
  ['Windows Hello', [], 'Windows Hello'],
])('%j without the tenants %j is %j', (text, names, expected) => {
  expect(withoutNames(text, names)).toBe(expected);
});

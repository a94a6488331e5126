import fc from 'fast-check';
import { rankCauses } from '../../src/modules/diagnostics/meaning/rank-causes';
import { redact } from '../../src/modules/diagnostics/sections/redact';

const RANKED = Object.entries({
  run_cancelled: 1, // Decided the result.
  provider_permission_missing: 1,
  provider_throttled: 9,
  evidence_compare_missing: 1,
  evidence_backup_stale: 5,
  compare_match_ambiguous: 7,
  baseline_incomplete: 2,
  compare_file_unreadable: 2,
  compare_settings_unknown: 50,
  policy_type_excluded: 99,
});

test('causes rank alike in whatever order a run met them', () => {
  const artifactCodes = ['evidence_compare_missing', 'evidence_backup_stale'];
  const rank = (met: typeof RANKED) =>
    rankCauses({ decisiveCode: 'run_cancelled', artifactCodes, tally: Object.fromEntries(met) });
  fc.assert(
    fc.property(fc.shuffledSubarray(RANKED, { minLength: RANKED.length }), (met) => {
      expect(rank(met)).toEqual(RANKED.map(([code]) => code));
    }),
    { seed: 7 },
  );
});

test('raw context loses ids and secrets at any depth, and keeps its tallies', () => {
  const stored = {
    profileId: 'a',
    steps: [{ id: 'b', clientSecret: 'c', credentials: { key: 'd' }, type: 'roleScopeTags' }],
    gapsByReason: { provider_secret_expired: 2 },
  };
  expect(redact(stored)).toEqual({
    steps: [{ clientSecret: '[redacted]', credentials: '[redacted]', type: 'roleScopeTags' }],
    gapsByReason: { provider_secret_expired: 2 },
  });
});

import fc from 'fast-check';
import { summariseSet } from '../../src/modules/backups/quality/summarise-set';
import { assessQuality, degradationsOf } from '../../src/modules/policies';

const CLEAN = {
  source: 'full',
  warnings: [],
  assignmentsFetchFailed: false,
  assignmentCaptureReason: null,
  hasOrphanedAssignments: false,
  integrityWarning: null,
  unreadableSecrets: [],
};

test.each([
  [{}, 'FULL', []],
  [{ assignmentCaptureReason: 'separate_role_assignments' }, 'FULL', []],
  [{ assignmentCaptureReason: 'not_in_export' }, 'FULL', []],
  [{ source: 'metadata_only' }, 'METADATA_ONLY', ['METADATA_ONLY']],
  [{ source: null, warnings: ['Captured metadata only.'] }, 'METADATA_ONLY', ['METADATA_ONLY']],
  [{ source: null }, 'UNKNOWN', ['UNKNOWN_QUALITY']],
  [{ source: null, assignmentsFetchFailed: true }, 'UNKNOWN', ['ASSIGNMENT_CAPTURE_ISSUE']],
  [{ hasOrphanedAssignments: true }, 'FULL', ['ORPHANED_ASSIGNMENTS']],
  [{ integrityWarning: 'A placeholder.' }, 'FULL', ['INTEGRITY_WARNING']],
])('the evidence %j is %s with %j', (facts, mode, degradationFamilies) => {
  expect(assessQuality({ evidence: { ...CLEAN, ...facts }, assignmentCount: 0 })).toMatchObject({
    snapshotCompleteness: { mode },
    degradationFamilies,
    hasDegradations: degradationFamilies.length > 0,
  });
});

test('a set is degraded exactly if an item is, and counts each item once', () => {
  const signals = fc.record({
    contentComplete: fc.option(fc.boolean()),
    assignmentsFetchFailed: fc.boolean(),
    hasOrphanedAssignments: fc.boolean(),
    hasIntegrityWarning: fc.boolean(),
    count: fc.constant(1),
  });
  fc.assert(
    fc.property(fc.array(signals, { maxLength: 4 }), (items) => {
      const set = { itemCount: items.length, unreadCoverage: [], unreadableFileCount: 0 };
      const summary = summariseSet(set, items);
      const families = items.map(degradationsOf);
      expect(summary.degradedItemCount).toBe(families.filter((found) => found.length > 0).length);
      expect(new Set(summary.degradationFamilies)).toEqual(new Set(families.flat()));
      const countOf = (family: string) => families.flat().filter((it) => it === family).length;
      expect(summary).toMatchObject({
        metadataOnlyCount: countOf('METADATA_ONLY'),
        assignmentIssueCount: countOf('ASSIGNMENT_CAPTURE_ISSUE'),
        orphanedAssignmentCount: countOf('ORPHANED_ASSIGNMENTS'),
        integrityWarningCount: countOf('INTEGRITY_WARNING'),
        unknownQualityCount: countOf('UNKNOWN_QUALITY'),
        positiveClaimBoundary: expect.stringContaining('does not show that a restore'),
      });
      expect(summary.tone === 'SUCCESS').toBe(summary.degradedItemCount === 0);
    }),
    { seed: 7 },
  );
});

import fc from 'fast-check';
import { POLICY_TYPES } from '../../src/intune';
import { assessCoverage } from '../../src/modules/inventory/coverage/assess-coverage';
import type { OperationRun } from '../../src/modules/operations';

const keys = POLICY_TYPES.map(({ key }) => key);

test("each type has one row, whose state is the basis run's whatever was observed", () => {
  const anyReport = fc.uniqueArray(
    fc.record({
      type: fc.constantFrom('retired', ...keys),
      status: fc.constantFrom('succeeded', 'failed', 'skipped'),
      reasonCode: fc.constant('provider_throttled'),
    }),
    { selector: ({ type }) => type },
  );
  const property = fc.property(anyReport, fc.nat(3), (coverage, count) => {
    const truth = assessCoverage({
      workspaceId: 'workspace',
      tenantId: 'tenant',
      basisRun: { output: { coverage } } as OperationRun,
      observed: new Map(keys.map((key) => [key, count])),
    });
    const expected = keys.map((type) => {
      const status = coverage.find((entry) => entry.type === type)?.status ?? 'unknown';
      return {
        type,
        coverageState: status.toUpperCase(),
        followUpRequired: status !== 'succeeded',
        basisErrorCode: ['failed', 'skipped'].includes(status) ? 'provider_throttled' : null,
      };
    });

    expect(truth.rows).toMatchObject(expected);
    expect(truth.rows.filter((row) => row.followUpRequired && row.tone === 'SUCCESS')).toEqual([]);
    expect(truth.followUpTypeCount).toBe(
      truth.failedTypeCount + truth.skippedTypeCount + truth.unknownTypeCount,
    );
    expect(truth.observedItemTotal).toBe(count * keys.length);
  });
  fc.assert(property, { seed: 7, numRuns: 30 });
});

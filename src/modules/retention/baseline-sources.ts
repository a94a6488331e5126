// A baseline holds its versions by foreign key, but only the run that captured it names its set.

/** An SQL condition: this run has made a baseline snapshot, or may yet. */
export function capturesBaseline(run: string): string {
  return `(${run}.type = 'BASELINE_CAPTURE'
    AND ${run}.outcome IN ('PENDING', 'SUCCEEDED', 'PARTIALLY_SUCCEEDED'))`;
}

/** An SQL condition: a baseline was captured from this set, or is about to be. */
export function isBaselineSource(set: string): string {
  return `EXISTS (
    SELECT FROM operation_runs capture
    WHERE capture.tenant_id = ${set}.tenant_id AND ${capturesBaseline('capture')}
      AND capture.input ->> 'backupSetId' = ${set}.id::text)`;
}

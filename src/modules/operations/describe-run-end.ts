import { listed, lowerFirst } from '../../platform/wording';
import { translationOf } from '../reasons';
import { OperationRun } from './operation-run.entity';
import { OperationRunOutcome } from './run-states';
import { RUN_TYPES } from './run-types';

const ENDINGS: Record<OperationRunOutcome, string> = {
  PENDING: 'has stalled',
  SUCCEEDED: 'succeeded',
  PARTIALLY_SUCCEEDED: 'partly succeeded',
  BLOCKED: 'was blocked',
  FAILED: 'failed',
  SKIPPED: 'was skipped',
  CANCELLED: 'was cancelled',
};

export type RunEnd = Pick<
  OperationRun,
  'type' | 'outcome' | 'reasonCode' | 'missingPermissions' | 'storedFailures'
>;

/** The run and its cause: "Backup failed: client secret has expired." */
export function describeRunEnd(run: RunEnd): string {
  const { type, outcome, reasonCode, missingPermissions } = run;
  const end = `${RUN_TYPES[type].title} ${ENDINGS[outcome]}`;
  if (!reasonCode || outcome === OperationRunOutcome.PENDING) return `${end}.`;
  const isNamed = reasonCode === 'provider_permission_missing' && missingPermissions?.length;
  const cause = isNamed
    ? `the app lacks ${listed(missingPermissions)}`
    : lowerFirst(translationOf(reasonCode).label);
  const isKept = run.storedFailures.some((it) => it.reasonCode === 'connection_credential_kept');
  return `${end}: ${cause}${isKept ? ', so the earlier credentials stay in use' : ''}.`;
}

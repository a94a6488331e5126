import { GROUP_PERMISSION, POLICY_TYPES, type PolicyType } from '../../intune';
import { readTenant, type PolicyReading, type TypeReading } from '../../microsoft';
import { openGraph } from '../connections';
import type { Execution, Failure } from '../operations';
import type { ReasonCode } from '../reasons';
import { recordVersions, type RecordedVersion } from './record-versions';

/** What became of one policy type in one read of a tenant. */
export interface TypeCoverage {
  type: string;
  status: 'succeeded' | 'failed' | 'skipped';
  itemCount: number;
  reasonCode: ReasonCode | null;
}

export interface TenantCapture {
  /** When the reading began: nothing in it is older. */
  capturedAt: Date;
  versions: RecordedVersion[];
  coverage: TypeCoverage[];
  /** If `usable` is false, these say why. */
  failures: Failure[];
  usable: boolean;
}

/** Reads the run's tenant from Microsoft and stores a version of each policy that changed. */
export async function captureTenant(
  execution: Execution<unknown>,
  types: readonly PolicyType[] = POLICY_TYPES,
): Promise<TenantCapture> {
  const { context } = execution;
  const { client, connection } = await openGraph(context, (await execution.tenant()).id);
  const capturedAt = context.clock.now();
  const versions: RecordedVersion[] = [];
  const policyFailures: Failure[] = [];

  const typeReadings = await readTenant(client, types, async (readings, progress) => {
    const snapshots = readings.map((reading) => reading.snapshot);
    versions.push(
      ...(await execution.transaction((manager) =>
        recordVersions(manager, context, connection, snapshots, capturedAt),
      )),
    );
    policyFailures.push(...readings.flatMap(failuresOf));
    await execution.reportProgress({ label: 'Reading policies', ...progress });
  });

  const usable = typeReadings.some((reading) => !reading.failure);
  const typeFailures = typeReadings
    .filter((reading) => !usable || coverageOf(reading).status === 'failed')
    .flatMap(typeFailureOf);
  const failures = [...typeFailures, ...policyFailures];
  return { capturedAt, versions, coverage: typeReadings.map(coverageOf), failures, usable };
}

function coverageOf({ type, failure, count }: TypeReading): TypeCoverage {
  const unread = failure?.reasonCode === 'provider_not_licensed' ? 'skipped' : 'failed';
  return {
    type: type.key,
    status: failure ? unread : 'succeeded',
    itemCount: count,
    reasonCode: failure?.reasonCode ?? null,
  };
}

function typeFailureOf({ type, failure }: TypeReading): Failure[] {
  if (!failure) return [];
  const { reasonCode } = failure;
  const needs = `Reading it needs ${type.permissions.read.join(' and ')}. `;
  const message = (reasonCode === 'provider_permission_missing' ? needs : '') + failure.message;
  return [{ reasonCode, subject: type.label, message }];
}

function failuresOf({ snapshot, failures: [first] }: PolicyReading): Failure[] {
  const subject = snapshot.displayName;
  if (first) return [{ reasonCode: first.reasonCode, subject, message: first.message }];
  if (snapshot.evidence.assignmentCaptureReason !== 'group_lookup_failed') return [];
  const message = `Its groups could not be looked up, which needs ${GROUP_PERMISSION}.`;
  return [{ reasonCode: 'capture_incomplete', subject, message }];
}

import { GROUP_PERMISSION, POLICY_TYPES, type PolicyType } from '../../intune';
import { readTenant, type PolicyReading } from '../../microsoft';
import { openGraph, typesToRead } from '../connections';
import type { Execution, Failure } from '../operations';
import { attributeChanges } from './authors/attribute-changes';
import { judgeReading, type ReadingVerdict } from './judge-reading';
import { recordVersions, type RecordedVersion } from './record-versions';

export interface TenantCapture extends ReadingVerdict {
  /** When the reading began: nothing in it is older. */
  capturedAt: Date;
  versions: RecordedVersion[];
}

/** Reads the run's tenant from Microsoft and stores a version of each policy that changed. */
export async function captureTenant(
  execution: Execution<unknown>,
  wanted: readonly PolicyType[] = POLICY_TYPES,
): Promise<TenantCapture> {
  const { context } = execution;
  const { client, connection } = await openGraph(context, (await execution.tenant()).id);
  const capturedAt = context.clock.now();
  const versions: RecordedVersion[] = [];
  const policyFailures: Failure[] = [];

  const types = typesToRead(connection, wanted);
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
  await attributeChanges(execution, client, versions);

  const { coverage, failures, usable } = judgeReading(wanted, typeReadings);
  return { capturedAt, versions, coverage, failures: [...failures, ...policyFailures], usable };
}

function failuresOf({ snapshot, failures: [first] }: PolicyReading): Failure[] {
  const subject = snapshot.displayName;
  if (first) return [{ reasonCode: first.reasonCode, subject, message: first.message }];
  if (snapshot.evidence.assignmentCaptureReason !== 'group_lookup_failed') return [];
  const message = `Its groups could not be looked up, which needs ${GROUP_PERMISSION}.`;
  return [{ reasonCode: 'capture_incomplete', subject, message }];
}

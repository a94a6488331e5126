import {
  findPolicyType,
  GROUP_PERMISSION,
  isGranted,
  isWithheldSecret,
  POLICY_TYPES,
  type PolicySnapshot,
  type PolicyType,
} from '../../intune';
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
  const granted = await client.grantedPermissions();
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

    policyFailures.push(...readings.flatMap((reading) => failuresOf(reading, granted)));
    await execution.reportProgress({ label: 'Reading policies', ...progress });
  });
  await attributeChanges(execution, client, versions);

  const { coverage, failures, usable } = judgeReading(wanted, typeReadings);
  return { capturedAt, versions, coverage, failures: [...failures, ...policyFailures], usable };
}

function failuresOf(
  { snapshot, failures: [first] }: PolicyReading,
  granted: readonly string[] | null,
): Failure[] {
  const subject = snapshot.displayName;
  if (first) {
    const { reasonCode, message } = first;
    const isDenied = reasonCode === 'provider_permission_missing';
    const missingPermissions = isDenied ? permissionsDenied(snapshot) : undefined;
    return [{ reasonCode, subject, message, missingPermissions }];
  }
  if (snapshot.evidence.assignmentCaptureReason !== 'group_lookup_failed') return [];
  const message = `Its groups could not be looked up, which needs ${GROUP_PERMISSION}.`;
  if (!granted || isGranted(GROUP_PERMISSION, granted)) {
    return [{ reasonCode: 'capture_incomplete', subject, message }];
  }
  const missingPermissions = [GROUP_PERMISSION];
  return [{ reasonCode: 'provider_permission_missing', subject, message, missingPermissions }];
}

/** Microsoft reveals an encrypted value only to an app that may write. */
function permissionsDenied({ type, evidence }: PolicySnapshot): readonly string[] | undefined {
  const access = evidence.unreadableSecrets.every(isWithheldSecret) ? 'read' : 'write';
  return findPolicyType(type)?.permissions[access];
}

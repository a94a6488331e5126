import type { PolicySnapshot, PolicyType, SnapshotDiff } from '../../../intune';
import { GraphFailure, orFailure, readOne, type GraphClient } from '../../../microsoft';
import { compare, isKeptSecret } from '../planning/compare';

const PAUSES_MS = [1000, 2000, 4000, 8000, 15_000];

export interface ReadBack extends SnapshotDiff {
  /** Null if it is not there. */
  live: PolicySnapshot | null;
  failure: GraphFailure | null;
}

/** Reads until the policy is as desired, or gone if that is null, or Graph has had its time. */
export async function readBack(
  client: GraphClient,
  type: PolicyType,
  id: string,
  desired: PolicySnapshot | null,
): Promise<ReadBack> {
  const look = async (): Promise<ReadBack> => {
    const reading = await orFailure(readOne(client, type, id));
    const nothing = { live: null, failure: null, changes: [], unknown: [] };
    if (reading instanceof GraphFailure) return { ...nothing, failure: reading };
    if (!reading) return nothing;
    const diff = desired && compareWritten(reading.snapshot, desired);
    return { ...nothing, ...diff, live: reading.snapshot, failure: reading.failures[0] ?? null };
  };
  const mayBeLag = ({ live, failure, changes }: ReadBack): boolean => {
    if (failure)
      return ['provider_not_found', 'provider_response_invalid'].includes(failure.reasonCode);
    return desired ? !live || changes.length > 0 : live !== null;
  };

  let result = await look();
  for (const pause of PAUSES_MS) {
    if (!mayBeLag(result)) break;
    await client.wait(pause);
    result = await look();
  }
  return result;
}

function compareWritten(live: PolicySnapshot, desired: PolicySnapshot): SnapshotDiff {
  const { changes, unknown } = compare(live, desired);
  return { changes, unknown: unknown.filter((setting) => !isKeptSecret(setting, desired)) };
}

/** Graph refuses a reference to an object that it has created but does not show yet. */
export async function waitUntilShown(
  client: GraphClient,
  type: PolicyType,
  id: string,
): Promise<void> {
  for (const pause of PAUSES_MS) {
    if ((await orFailure(readOne(client, type, id))) !== null) return;
    await client.wait(pause);
  }
}

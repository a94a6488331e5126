import type { PolicySnapshot, PolicyType, SnapshotDiff } from '../../../intune';
import { GraphFailure, orFailure, readOne, type GraphClient } from '../../../microsoft';
import { compareWithLink } from '../planning/action-links';
import { isKeptSecret } from '../planning/compare';

const PAUSES_MS = [1000, 2000, 4000, 8000, 15_000];
const LATER_PAUSE_MS = 30_000;

/** How long Graph gets to show a write, and to prepare what it has been given. */
const LAG_PATIENCE_MS = 30_000;
const BUSY_PATIENCE_MS = 120_000;

export interface ReadBack extends SnapshotDiff {
  /** Null if it is not there. */
  live: PolicySnapshot | null;
  failure: GraphFailure | null;
  /** Microsoft is still preparing it. */
  isBusy: boolean;
}

/** One look at a policy that should be as desired, or gone if that is null. */
export async function readBack(
  client: GraphClient,
  type: PolicyType,
  id: string,
  desired: PolicySnapshot | null,
): Promise<ReadBack> {
  const reading = await orFailure(readOne(client, type, id));
  const nothing = { live: null, failure: null, isBusy: false, changes: [], unknown: [] };
  if (reading instanceof GraphFailure) return { ...nothing, failure: reading };
  if (!reading) return nothing;
  const { snapshot: live, failures } = reading;
  return {
    ...nothing,
    ...(desired && compareWritten(live, desired)),
    live,
    failure: failures[0] ?? null,
    isBusy: type.write.isBusy?.(live.payload) ?? false,
  };
}

function compareWritten(live: PolicySnapshot, desired: PolicySnapshot): SnapshotDiff {
  const { changes, unknown } = compareWithLink(live, desired);
  return { changes, unknown: unknown.filter((setting) => !isKeptSecret(setting, desired)) };
}

export function mayBeLag(
  { live, failure, changes }: ReadBack,
  waitedMs: number,
  shouldExist = true,
): boolean {
  if (waitedMs >= LAG_PATIENCE_MS) return false;
  if (failure)
    return ['provider_not_found', 'provider_response_invalid'].includes(failure.reasonCode);
  return shouldExist ? !live || changes.length > 0 : live !== null;
}

export function mayGetReady({ isBusy }: ReadBack, waitedMs: number): boolean {
  return isBusy && waitedMs < BUSY_PATIENCE_MS;
}

/**
 * Gives each entry a turn, and then pauses once for all that ask for another, so that their waits
 * run side by side. One turn ends before the next begins.
 */
export async function inRounds<Entry>(
  client: GraphClient,
  entries: readonly Entry[],
  wantsAnother: (entry: Entry, waitedMs: number) => Promise<boolean>,
): Promise<void> {
  let waiting = entries;
  for (let round = 0, waitedMs = 0; ; round++) {
    const later: Entry[] = [];
    for (const entry of waiting) if (await wantsAnother(entry, waitedMs)) later.push(entry);
    if (later.length === 0) return;
    const pause = PAUSES_MS[round] ?? LATER_PAUSE_MS;
    await client.wait(pause);
    waitedMs += pause;
    waiting = later;
  }
}

/** Graph refuses a reference to an object that it has created but does not show yet. */
export function waitUntilShown(client: GraphClient, type: PolicyType, id: string): Promise<void> {
  return inRounds(client, [id], async (_id, waitedMs) => {
    const result = await readBack(client, type, id, null);
    return mayBeLag(result, waitedMs) || mayGetReady(result, waitedMs);
  });
}

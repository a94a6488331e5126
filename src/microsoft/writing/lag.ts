import { GraphFailure, isNotFound } from '../failure';
import type { GraphClient } from '../graph-client';

/** The pauses between looks at something that Graph has accepted but may not show yet. */
export const LAG_DELAYS_MS: readonly number[] = [1000, 2000, 4000, 8000, 15_000];

/** Conditional Access can take longer to hear of a change than its own reads do. */
const REPLICATION_DELAYS_MS = [...LAG_DELAYS_MS, 30_000, 30_000];

/** How Graph refuses a write that an earlier one has made possible only a moment ago. */
const NOT_CAUGHT_UP = [
  /with id \S+ does not exist/i,
  /cannot be deleted because it is (referenced|marked as a trusted)/i,
  /PublishingState is not/i,
];

/** Whether Graph did nothing, because one of its services is behind another. */
function isBehind(error: unknown): boolean {
  const isRejected =
    error instanceof GraphFailure && error.reasonCode === 'provider_request_rejected';
  return isRejected && NOT_CAUGHT_UP.some((pattern) => pattern.test(error.message));
}

/** Graph can deny for a while that an object exists which it has only just created. */
export async function despiteLag<Value>(
  client: GraphClient,
  call: () => Promise<Value>,
): Promise<Value> {
  for (let attempt = 0; ; attempt++) {
    try {
      return await call();
    } catch (error) {
      const delays = isBehind(error)
        ? REPLICATION_DELAYS_MS
        : isNotFound(error)
          ? LAG_DELAYS_MS
          : [];
      const delay = delays[attempt];
      if (delay === undefined) throw error;
      await client.wait(delay);
    }
  }
}

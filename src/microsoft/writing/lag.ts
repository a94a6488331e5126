import { isNotFound } from '../failure';
import type { GraphClient } from '../graph-client';

/** The pauses between looks at something that Graph has accepted but may not show yet. */
export const LAG_DELAYS_MS: readonly number[] = [1000, 2000, 4000, 8000, 15_000];

/** Graph can deny for a while that an object exists which it has only just created. */
export async function despiteLag<Value>(
  client: GraphClient,
  call: () => Promise<Value>,
): Promise<Value> {
  for (const delay of LAG_DELAYS_MS) {
    try {
      return await call();
    } catch (error) {
      if (!isNotFound(error)) throw error;
      await client.wait(delay);
    }
  }
  return call();
}

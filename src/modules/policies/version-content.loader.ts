import type { PolicySnapshot } from '../../intune';
import { defineHeavyLoader, type Context, type HeavyLoader } from '../core';
import { PolicyVersion } from './policy-version.entity';

/** Loads the content of versions within the budget of the answer that asks for it. */
export function defineContentLoader(
  read: (context: Context, versionIds: readonly string[]) => Promise<PolicySnapshot[]>,
): HeavyLoader<PolicySnapshot> {
  return defineHeavyLoader(
    PolicyVersion,
    ['storedPayload', 'storedAssignments', 'namedReferences', 'sealedSecrets'],
    read,
  );
}

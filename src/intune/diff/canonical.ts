import type { PolicyType } from '../catalog/policy-type';
import type { PolicySnapshot } from '../snapshot';
import { readSnapshot } from './read-snapshot';
import { FETCHED_APART } from './rules';
import { textOfNode } from './tree';

/** Equal for two snapshots only if their content and assignments are the same, secrets apart. */
export function canonicalText(snapshot: PolicySnapshot, type?: PolicyType): string {
  const unread = FETCHED_APART.filter((property) => snapshot.payload[property] === undefined);
  const whatWasRead = JSON.stringify([unread, snapshot.assignments !== null]);
  return whatWasRead + textOfNode(readSnapshot(snapshot, { type }));
}

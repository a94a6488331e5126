import { guidIn, type NamedReference, type PolicySnapshot } from '../../../intune';
import type { GraphFailure, PolicyReading } from '../../../microsoft';
import type { RestoreItem } from '../items/restore-item.entity';
import type { RestoreScope } from '../scope/restore-scope';

/** The types that pick out who gets other policies, each with the properties that do so. */
export const SELECTORS: ReadonlyMap<string, readonly string[]> = new Map([
  ['assignmentFilters', ['rule', 'platform']],
  [
    'namedLocations',
    ['ipRanges', 'isTrusted', 'countriesAndRegions', 'includeUnknownCountriesAndRegions'],
  ],
]);

/** One item of a restore, with its content. */
export interface Entry {
  item: RestoreItem;
  /** Null for a removal. Its `identity` is the id of the source's `Policy`. */
  source: PolicySnapshot | null;
  sourceDirectoryId: string | null;
  /** Read from the target itself, so that even a scope tag's small number means the same there. */
  isFromTarget: boolean;
  /** Only an export has placeholders for the directory's id. */
  isImported: boolean;
}

/** A policy of the backup set, whether or not it is in the scope. */
export interface Sibling {
  policyId: string;
  policyType: string;
  externalId: string | null;
  displayName: string;
  subtype: string | null;
}

export interface Sources {
  entries: Entry[];
  siblings: Sibling[];
  /** The siblings that are `SELECTORS`, with their content. */
  selectors: PolicySnapshot[];
  /** What each source policy became in the target, by the policy's id. */
  links: ReadonlyMap<string, string>;
}

/** The target as it is now, as far as the scope touches it. */
export interface Target {
  directoryId: string;
  /** Null if the token does not say. */
  grantedPermissions: readonly string[] | null;
  /** By type. A failure means that the type's policies are unknown. */
  policies: ReadonlyMap<string, PolicyReading[] | GraphFailure>;
  /** Groups, users and the other `DIRECTORY_KINDS`, by reference key. */
  directory: ReadonlyMap<string, NamedReference>;
  /** The ids of those with each name, by the key of kind and name. Null if the search failed. */
  namesakes: ReadonlyMap<string, string[] | null>;
  /** The target's id for each ADMX definition. Null if it has none; absent if unknown. */
  definitions: ReadonlyMap<string, string | null>;
}

export interface PlanFacts extends Sources {
  scope: RestoreScope;
  isUndo: boolean;
  now: Date;
  target: Target;
  /** Keyed, because a policy's text can hold secrets. */
  fingerprint: (text: string) => string;
}

export function policiesOf({ policies }: Target, type: string): PolicyReading[] {
  const readings = policies.get(type);
  return Array.isArray(readings) ? readings : [];
}

/** Only such an id names the same object in whichever tenant it turns up. */
export function isGlobalId(id: string): boolean {
  return guidIn(id) !== null;
}

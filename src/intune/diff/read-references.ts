import { findPolicyType } from '../catalog/catalog';
import { isObject, textOf, type JsonObject } from '../json';
import {
  ADMX_DEFINITION,
  GROUP,
  groupIdOf,
  referencesOf,
  VIRTUAL_GROUPS,
  withGroupNames,
  withGroupId,
} from '../references';
import type { Reference } from '../references';
import type { PolicySnapshot } from '../snapshot';
import type { SettingOptions } from './options';
import type { Leaves } from './tree';

const GUID = /^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/i;

/** What one side of a comparison points at, and what it knows of the names. */
export class ReferenceBook {
  readonly assignments: JsonObject[] | null;
  private readonly used: Reference[];

  constructor(private readonly snapshot: PolicySnapshot) {
    const { payload, assignments, references } = snapshot;
    this.assignments = assignments && withGroupNames(assignments.map(withGroupId), references);
    this.used = referencesOf(payload, this.assignments, findPolicyType(snapshot.type));
  }

  nameOf(reference: Reference): string | null {
    const { kind, id } = reference;
    const listed = this.snapshot.references.find((other) => other.kind === kind && other.id === id);
    if (listed?.name) return listed.name;
    if (kind === 'roleScopeTags' && id === '0') return 'Default';
    if (kind === GROUP) return VIRTUAL_GROUPS.get(id) ?? this.inlineGroupName(id);
    const isName = ['roleScopeTags', 'assignmentFilters'].includes(kind) && !/^\d+$/.test(id);
    return isName && !listed && !GUID.test(id) ? id : null;
  }

  uses({ kind, id }: Reference): boolean {
    return this.used.some((other) => other.kind === kind && other.id === id);
  }

  /** The kinds for which an export holds names where ids belong. */
  kindsWithoutIds(): string[] {
    return this.used.filter((used) => this.nameOf(used) === used.id).map(({ kind }) => kind);
  }

  private inlineGroupName(id: string): string | null {
    const target = this.assignments?.find((assignment) => groupIdOf(assignment) === id)?.target;
    return isObject(target) ? textOf(target.groupName) : null;
  }
}

/** Spells each reference so that both sides use one identity for one thing. */
export function referenceSpelling(
  leaves: Leaves,
  own: ReferenceBook,
  other: ReferenceBook | null,
  { referencesBy }: SettingOptions,
): (reference: Reference) => string {
  const withoutIds = new Set([...own.kindsWithoutIds(), ...(other?.kindsWithoutIds() ?? [])]);
  return (reference) => {
    const { kind, id } = reference;
    // Built-in definitions have the same id everywhere, and uploaded ones are named apart.
    if (kind === ADMX_DEFINITION) return id;
    if (referencesBy !== 'name' && !withoutIds.has(kind)) return id;
    // A GUID is the same thing wherever it appears, which a scope tag's small number is not.
    const isShared = GUID.test(id) && other?.uses(reference);
    const name = own.nameOf(reference) ?? (isShared ? (other?.nameOf(reference) ?? id) : null);
    if (name !== null) return name;
    const doubt = `The name of ${kind} ${id} is not known.`;
    return leaves.mark(`${kind}/${id}`, { compared: id, shown: id, secret: false, doubt });
  };
}

import { findPolicyType } from '../catalog/catalog';
import { embeddedIds, type EmbeddedId } from '../embedded-ids';
import { isObject, textOf, type JsonObject } from '../json';
import { GROUP, groupIdOf, referenceKey, referencesOf, VIRTUAL_GROUPS } from '../references';
import { accountOf, USER } from '../references';
import { withGroupId, withGroupNames, type NamedReference, type Reference } from '../references';
import type { PolicySnapshot } from '../snapshot';
import { guidIn, isName } from '../spelt-ids';

/** What one side of a comparison points at, and what it knows of the names. */
export class ReferenceBook {
  readonly assignments: JsonObject[] | null;
  readonly embedded: EmbeddedId[];
  private readonly used: Map<string, NamedReference>;

  constructor(
    private readonly snapshot: PolicySnapshot,
    { withEmbedded }: { withEmbedded: boolean },
  ) {
    const { payload, assignments, references, secrets } = snapshot;
    const type = findPolicyType(snapshot.type);
    this.assignments = assignments && withGroupNames(assignments.map(withGroupId), references);
    this.embedded = withEmbedded ? embeddedIds(type, { payload, assignments, secrets }) : [];
    const used = [
      ...referencesOf(payload, this.assignments, type).map((reference) => this.describe(reference)),
      ...this.embedded.flatMap(({ id }) => this.objectWithId(id) ?? []),
    ];
    this.used = new Map(used.map((reference) => [referenceKey(reference), reference]));
  }

  /** Undefined if the policy does not point at it. */
  find(reference: Reference): NamedReference | undefined {
    return this.used.get(referenceKey(reference));
  }

  namesakesOf({ kind, name }: NamedReference): NamedReference[] {
    const keyOf = (text: string | null): string | null =>
      text && kind === USER ? accountOf(text) : text;
    return [...this.used.values()].filter(
      (other) => other.kind === kind && keyOf(other.name) === keyOf(name),
    );
  }

  objectWithId(guid: string): NamedReference | undefined {
    return this.snapshot.references.find(
      ({ id, state }) => state !== 'unknown' && guidIn(id) === guid,
    );
  }

  wasLookedUp({ kind, id }: Reference): boolean {
    return this.snapshot.references.some((other) => other.kind === kind && other.id === id);
  }

  /** The kinds for which an export holds names where ids belong. */
  kindsWithoutIds(): string[] {
    return [...this.used.values()].filter(({ id, name }) => name === id).map(({ kind }) => kind);
  }

  private describe(reference: Reference): NamedReference {
    const { kind, id } = reference;
    const listed = this.snapshot.references.find((other) => other.kind === kind && other.id === id);
    const name = listed?.name ?? this.impliedName(reference, listed !== undefined);
    return { ...reference, state: 'unknown', ...listed, name };
  }

  private impliedName({ kind, id }: Reference, isListed: boolean): string | null {
    if (kind === 'roleScopeTags' && id === '0') return 'Default';
    if (kind === GROUP) return VIRTUAL_GROUPS.get(id) ?? this.inlineGroupName(id);
    return !isListed && ['roleScopeTags', 'assignmentFilters'].includes(kind) && isName(id)
      ? id
      : null;
  }

  private inlineGroupName(id: string): string | null {
    const target = this.assignments?.find((assignment) => groupIdOf(assignment) === id)?.target;
    return isObject(target) ? textOf(target.groupName) : null;
  }
}

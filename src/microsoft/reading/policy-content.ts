import { copyOf, objectsIn, odataTypeOf, omit, pick, secretSlotsOf, textOf } from '../../intune';
import type { ChildCollection, JsonObject, JsonValue, PolicyType } from '../../intune';
import { GraphFailure, orFailure, unusable, type GraphFailureCode } from '../failure';
import type { GraphClient } from '../graph-client';
import { pathTo, withQuery } from '../paths';
import type { TenantDirectory } from './directory';

const MAY_MEAN_UNSET: readonly GraphFailureCode[] = [
  'provider_request_rejected',
  'provider_response_invalid',
  'provider_unavailable',
];

/** One object by itself, as full as a single call gives it. Null if there is none. */
export function fetchObject(
  client: GraphClient,
  type: PolicyType,
  id: string,
): Promise<JsonObject | null> {
  return client.find(withQuery(pathTo(type.path, id), type.detail?.query ?? type.listQuery));
}

/** One object's payload, filled in a part at a time. A failed call costs only its own part. */
export class PolicyContent {
  readonly failures: GraphFailure[] = [];
  readonly gaps = new Set<string>();
  readonly id: string;
  payload: JsonObject;

  constructor(
    private readonly client: GraphClient,
    private readonly type: PolicyType,
    start: JsonObject,
  ) {
    this.id = textOf(start.id) ?? '';
    this.payload = omit(copyOf(start), ['@odata.context']);
  }

  /** Replaces a listed entry with the object itself, where the list leaves something out. */
  async readDetail(): Promise<void> {
    const { detail } = this.type;
    if (!detail || !appliesTo(detail, this.payload)) return;
    const object = await this.attempt(() => this.client.get(withQuery(this.url, detail.query)));
    if (object) this.payload = omit(object, ['@odata.context']);
    else this.gaps.add('Its details could not be read.');
  }

  async readChildren(): Promise<void> {
    await Promise.all([
      this.readChildrenOf(this.payload, () => this.url, this.type.children),
      this.readActionLink(),
    ]);
  }

  /** A failure leaves the link unknown, and the policy whole. */
  async readActionLink(): Promise<void> {
    const link = this.type.actionLink;
    if (!link?.appliesTo(this.payload)) return;
    const answer = await orFailure(this.client.get(`${this.url}/${link.readPath}`));
    const id = answer instanceof GraphFailure ? undefined : link.idIn(answer);
    if (id !== undefined) this.payload[link.property] = id === null ? null : { id };
  }

  async readParent(directory: TenantDirectory): Promise<void> {
    const { parent } = this.type;
    if (!parent) return;
    const id = await this.attempt(() => directory.parentIdOf(parent, this.id));
    if (id) this.payload[parent.property] = { id };
  }

  async revealSecrets(): Promise<void> {
    const slots = secretSlotsOf(this.type, this.payload).map(async (slot) => {
      const { holder, property, masked, reveal } = slot;
      if (!masked || !reveal) return;
      const answer = await this.attempt(() => this.client.get(`${this.url}/${reveal.path}`));
      if (typeof answer?.value === 'string') holder[property] = reveal.toStoredForm(answer.value);
    });
    await Promise.all(slots);
  }

  /** Null if they could not be read. */
  async readAssignments(): Promise<JsonObject[] | null> {
    if (!this.type.assignable) return [];
    if (!this.type.detail?.holdsAssignments) {
      return this.attempt(() => this.client.list(`${this.url}/assignments`));
    }
    if (Array.isArray(this.payload.assignments)) return objectsIn(this.payload.assignments);
    this.failures.push(unusable('Microsoft left out its assignments.'));
    return null;
  }

  private get url(): string {
    return pathTo(this.type.path, this.id);
  }

  private async readChildrenOf(
    owner: JsonObject,
    ownerUrl: () => string,
    children: readonly ChildCollection[],
  ): Promise<void> {
    const present = children.filter((child) => appliesTo(child, owner) && !holdsAll(owner, child));
    const values = await Promise.all(
      present.map((child) => this.attempt(() => this.readChild(owner, ownerUrl(), child))),
    );
    for (const [index, child] of present.entries()) {
      const entries = values[index];
      if (!entries) this.gaps.add(`Its ${child.property} could not be read.`);
      else owner[child.property] = child.link === 'one' ? (entries[0] ?? null) : entries;
    }
  }

  private async readChild(
    owner: JsonObject,
    ownerUrl: string,
    child: ChildCollection,
  ): Promise<JsonObject[]> {
    // OData reaches what only a subtype has through a cast to that subtype.
    const cast = child.subtypes ? `microsoft.graph.${odataTypeOf(owner) ?? ''}/` : '';
    const url = `${ownerUrl}/${cast}${child.property}`;
    const entries =
      child.link === 'one'
        ? objectsIn([await this.readLinked(ownerUrl, cast, child.property)])
        : await this.client.list(withQuery(url, child.query));
    if (child.link) return entries.filter(({ id }) => id).map((entry) => pick(entry, ['id']));

    this.checkCount(owner, child, entries.length);
    const below = child.children ?? [];
    await Promise.all(
      entries.map((entry) => this.readChildrenOf(entry, () => pathTo(url, entry.id), below)),
    );
    return entries;
  }

  /** How Graph answers for a link that is not set is not documented, so an error is asked about again. */
  private async readLinked(ownerUrl: string, cast: string, property: string): Promise<JsonValue> {
    const linked = await orFailure(this.client.find(`${ownerUrl}/${cast}${property}`));
    if (!(linked instanceof GraphFailure)) return linked;
    if (!MAY_MEAN_UNSET.includes(linked.reasonCode)) throw linked;
    const owner = await orFailure(this.client.get(`${ownerUrl}?$expand=${cast}${property}`));
    const expanded = owner instanceof GraphFailure ? undefined : owner[property];
    if (expanded !== undefined) return expanded;
    if (linked.reasonCode === 'provider_request_rejected') return null;
    throw linked;
  }

  private checkCount(owner: JsonObject, child: ChildCollection, count: number): void {
    const expected = child.countProperty && owner[child.countProperty];
    if (typeof expected !== 'number' || expected === count) return;
    const gap = `Microsoft counts ${expected} ${child.property} but gave ${count}.`;
    this.gaps.add(gap);
    this.failures.push(unusable(gap));
  }

  private async attempt<Value>(work: () => Promise<Value>): Promise<Value | null> {
    const result = await orFailure(Promise.resolve().then(work));
    if (!(result instanceof GraphFailure)) return result;
    this.failures.push(result);
    return null;
  }
}

function appliesTo({ subtypes }: { subtypes?: RegExp }, object: JsonObject): boolean {
  return subtypes?.test(odataTypeOf(object) ?? '') ?? true;
}

/** Graph may cut an expanded collection short without a word, so only its count can vouch for it. */
export function holdsAll(owner: JsonObject, { property, countProperty }: ChildCollection): boolean {
  const count = objectsIn(owner[property]).length;
  return countProperty !== undefined && count > 0 && count === owner[countProperty];
}

import { planAssignment, planCreation, planUpdate, takesAssignments } from '../../intune';
import type { JsonObject, PolicyType, WriteAction, WriteCall } from '../../intune';
import { GraphFailure, isNotFound, orFailure } from '../failure';
import type { GraphClient } from '../graph-client';
import { pathTo } from '../paths';
import { fetchObject, PolicyContent } from '../reading/policy-content';
import { despiteLag } from './lag';
import { ObjectCreator, type OwnershipTest } from './object-creator';
import { assertWritable, hidingSecrets, refusal } from './refusals';
import { TenantOffer } from './tenant-offer';

export interface CreateOptions {
  /** Asked about a new namesake when an answer is lost. Without it, none is taken. */
  isOwn?: OwnershipTest;
  /** Called as soon as the object exists, before the calls that fill it in, which may yet fail. */
  onCreated?: (id: string) => Promise<void> | void;
}

/**
 * Writes to a tenant as each type's recipe says. Payloads come with their secrets in plain and
 * their references already those of this tenant. Whatever goes wrong is thrown as a GraphFailure.
 */
export class PolicyWriter {
  private readonly creator: ObjectCreator;
  private readonly offer: TenantOffer;
  private readonly writtenTypes = new Set<PolicyType>();
  private readonly urlOf = (path: string): string => this.client.urlOf(path);

  constructor(private readonly client: GraphClient) {
    this.creator = new ObjectCreator(client);
    this.offer = new TenantOffer(client);
  }

  /** Returns the new id. The object is left unassigned. */
  async create(
    type: PolicyType,
    payload: JsonObject,
    options: CreateOptions = {},
  ): Promise<string> {
    const plan = planCreation(type, await this.localised(type, payload, 'create'), this.urlOf);
    await this.keepSpacing(type);
    const creation = this.creator.create(type, plan, options.isOwn ?? (() => false));
    const id = await hidingSecrets(type, payload, creation);
    await options.onCreated?.(id);
    await this.send(type, id, plan.followUps);
    if (type.write.slowToAppear) {
      await orFailure(despiteLag(this.client, () => this.client.get(pathTo(type.path, id))));
    }
    return id;
  }

  /** Makes the object match the payload. It also finishes a creation that stopped halfway. */
  async update(type: PolicyType, id: string, payload: JsonObject): Promise<void> {
    const local = await this.localised(type, payload, 'update');
    const live = await this.readLive(type, id);
    const calls = planUpdate(type, local, { live, urlOf: this.urlOf });
    await hidingSecrets(type, payload, this.send(type, id, calls));
  }

  /** Replaces the object's own assignments. Does nothing to one that takes none. */
  async assign(type: PolicyType, id: string, assignments: readonly JsonObject[]): Promise<void> {
    const payload = type.write.isTenantWide ? await this.readLive(type, id) : {};
    if (!takesAssignments(type, { payload })) return;
    const objection = type.write.whyNotAssignable?.(assignments, null);
    if (objection) throw refusal(objection);
    const list = (): Promise<JsonObject[]> =>
      this.client.list(`${pathTo(type.path, id)}/assignments`);
    const present = type.write.assign.style === 'singly' ? await despiteLag(this.client, list) : [];
    await this.send(type, id, planAssignment(type, assignments, present));
  }

  /** Succeeds if the object is already gone. */
  async remove(type: PolicyType, id: string): Promise<void> {
    const { unassignBeforeRemoval } = type.write;
    const needsLook = unassignBeforeRemoval ?? type.write.beforeRemoval !== undefined;
    const live = needsLook ? await fetchObject(this.client, type, id) : null;
    if (live && unassignBeforeRemoval) await this.assign(type, id, []);
    const preparations = (live && type.write.beforeRemoval?.(live)) ?? [];
    await this.send(type, id, [...preparations, { method: 'DELETE', path: '', optional: true }]);
  }

  private async send(type: PolicyType, id: string, calls: readonly WriteCall[]): Promise<void> {
    for (const call of calls) {
      const path = [pathTo(call.collection ?? type.path, id), call.path].filter(Boolean).join('/');
      const write = (): Promise<unknown> => this.client.write({ ...call, path });
      await this.keepSpacing(type);
      const written = despiteLag(
        this.client,
        call.optional ? () => write().catch(unlessGone) : write,
      );
      await (call.bestEffort ? orFailure(written) : written);
    }
  }

  private async localised(
    type: PolicyType,
    original: JsonObject,
    action: WriteAction,
  ): Promise<JsonObject> {
    assertWritable(type, original, action);
    const { payload, misfits } = await this.offer.fit(type, original, action);
    const refused = misfits.find(({ kind }) => kind === 'refused');
    if (refused) throw refusal(refused.message);
    return payload;
  }

  private async keepSpacing(type: PolicyType): Promise<void> {
    const { spacingMs } = type.write;
    if (spacingMs && this.writtenTypes.has(type)) await this.client.wait(spacingMs);
    this.writtenTypes.add(type);
  }

  /** Planning from half a reading would add again what is already there, so any gap fails. */
  private readLive(type: PolicyType, id: string): Promise<JsonObject> {
    return despiteLag(this.client, async () => {
      const object = await fetchObject(this.client, type, id);
      if (!object) throw new GraphFailure('provider_not_found', 'It no longer exists.');
      const content = new PolicyContent(this.client, type, object);
      await (type.write.updateMethod === 'PATCH'
        ? content.readChildren()
        : content.readActionLink());
      const [failure] = content.failures;
      if (failure) throw failure;
      return content.payload;
    });
  }
}

function unlessGone(error: unknown): void {
  if (!isNotFound(error)) throw error;
}

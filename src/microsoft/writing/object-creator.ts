import { isObject, nameOf, textOf } from '../../intune';
import type { CreationPlan, JsonObject, JsonValue, PolicySnapshot, PolicyType } from '../../intune';
import { GraphFailure, orFailure, unusable } from '../failure';
import type { GraphClient } from '../graph-client';
import { listObjects } from '../list-objects';
import { readOne } from '../reading/read-policy';
import { despiteLag, LAG_DELAYS_MS } from './lag';

const MAX_ATTEMPTS = 3;

export type OwnershipTest = (namesake: PolicySnapshot) => boolean;

/**
 * POSTs new objects. Graph has no idempotency key and allows equal names, so when an answer is
 * lost, the object is looked for before it is sent again. A namesake with an unknown id may as
 * well be somebody else's, so the caller has to vouch for it.
 */
export class ObjectCreator {
  private readonly knownIds = new Map<PolicyType, Set<unknown>>();

  constructor(private readonly client: GraphClient) {}

  async create(type: PolicyType, plan: CreationPlan, isOwn: OwnershipTest): Promise<string> {
    const known = this.knownIds.get(type) ?? new Set((await this.list(type)).map(({ id }) => id));
    this.knownIds.set(type, known);
    const id = await this.post(type, plan, known, isOwn);
    known.add(id);
    return id;
  }

  private async post(
    type: PolicyType,
    { path, body }: CreationPlan,
    known: ReadonlySet<unknown>,
    isOwn: OwnershipTest,
  ): Promise<string> {
    const send = (): Promise<JsonValue> =>
      this.client.write({ method: 'POST', path, body, once: true });
    for (let attempt = 1; ; attempt++) {
      const answer = await orFailure(despiteLag(this.client, send));
      const failed = answer instanceof GraphFailure;
      if (failed && answer.reasonCode !== 'provider_unavailable') {
        throw attempt === 1 ? answer : unconfirmed(answer);
      }
      const answeredId = !failed && isObject(answer) ? textOf(answer.id) : null;
      const id = answeredId ?? (await this.lookFor(type, nameOf(type, body), known, isOwn));
      if (id) return id;
      if (!failed) throw unusable('Microsoft accepted the new object but does not list it.');
      if (attempt === MAX_ATTEMPTS) throw answer;
    }
  }

  private async lookFor(
    type: PolicyType,
    name: string | null,
    known: ReadonlySet<unknown>,
    isOwn: OwnershipTest,
  ): Promise<string | null> {
    let namesakeId: string | null = null;
    for (const delay of LAG_DELAYS_MS) {
      await this.client.wait(delay);
      const entries = await orFailure(this.list(type));
      if (entries instanceof GraphFailure) throw unconfirmed(entries);
      const [found, ...others] = entries.filter(
        (entry) => !known.has(entry.id) && nameOf(type, entry) === name,
      );
      if (others.length > 0)
        throw unusable('Several new objects have its name. Remove the copies.');
      namesakeId = textOf(found?.id) ?? namesakeId;
      // Its content may show later than its name, so one that does not pass is looked at again.
      const namesake = namesakeId && (await this.readWhole(type, namesakeId));
      if (namesake && isOwn(namesake)) return namesakeId;
    }
    if (namesakeId) throw unproven(namesakeId);
    return null;
  }

  private async readWhole(type: PolicyType, id: string): Promise<PolicySnapshot | null> {
    const reading = await orFailure(readOne(this.client, type, id));
    if (!reading || reading instanceof GraphFailure) return null;
    return reading.failures.length === 0 ? reading.snapshot : null;
  }

  private list(type: PolicyType): Promise<JsonObject[]> {
    return listObjects(this.client, `${type.path}?$select=id,${type.nameProperty}`);
  }
}

function unproven(namesakeId: string): GraphFailure {
  const message =
    `An answer was lost, so it may have been created. ${namesakeId} has the same name but does ` +
    'not read back as it was sent, and is left alone.';
  return new GraphFailure('provider_unavailable', message);
}

/** Once an answer has been lost, no later refusal shows that nothing was created. */
function unconfirmed({ message, status }: GraphFailure): GraphFailure {
  const doubt = 'An answer was lost, so it may have been created.';
  return new GraphFailure('provider_unavailable', `${doubt} ${message}`, status);
}

import { isObject, nameOf, textOf } from '../../intune';
import type { CreationPlan, JsonObject, PolicyType } from '../../intune';
import { GraphFailure, orFailure, unusable } from '../failure';
import type { GraphClient } from '../graph-client';
import { LAG_DELAYS_MS } from './lag';

const MAX_ATTEMPTS = 3;

/**
 * POSTs new objects. Graph has no idempotency key and allows equal names, so when an answer is
 * lost, the object is looked for before it is sent again: it is the namesake with an unknown id.
 */
export class ObjectCreator {
  private readonly knownIds = new Map<PolicyType, Set<unknown>>();

  constructor(private readonly client: GraphClient) {}

  async create(type: PolicyType, plan: CreationPlan): Promise<string> {
    const known = this.knownIds.get(type) ?? new Set((await this.list(type)).map(({ id }) => id));
    this.knownIds.set(type, known);
    const id = await this.post(type, plan, known);
    known.add(id);
    return id;
  }

  private async post(
    type: PolicyType,
    { path, body }: CreationPlan,
    known: ReadonlySet<unknown>,
  ): Promise<string> {
    for (let attempt = 1; ; attempt++) {
      const answer = await orFailure(this.client.write({ method: 'POST', path, body, once: true }));
      const failed = answer instanceof GraphFailure;
      if (failed && answer.reasonCode !== 'provider_unavailable') {
        throw attempt === 1 ? answer : unconfirmed(answer);
      }
      const answeredId = !failed && isObject(answer) ? textOf(answer.id) : null;
      const id = answeredId ?? (await this.lookFor(type, nameOf(type, body), known));
      if (id) return id;
      if (!failed) throw unusable('Microsoft accepted the new object but does not list it.');
      if (attempt === MAX_ATTEMPTS) throw answer;
    }
  }

  private async lookFor(
    type: PolicyType,
    name: string | null,
    known: ReadonlySet<unknown>,
  ): Promise<string | null> {
    for (const delay of LAG_DELAYS_MS) {
      await this.client.wait(delay);
      const entries = await orFailure(this.list(type));
      if (entries instanceof GraphFailure) throw unconfirmed(entries);
      const [found, ...others] = entries.filter(
        (entry) => !known.has(entry.id) && nameOf(type, entry) === name,
      );
      if (others.length > 0)
        throw unusable('Several new objects have its name. Remove the copies.');
      if (found) return textOf(found.id);
    }
    return null;
  }

  private list(type: PolicyType): Promise<JsonObject[]> {
    return this.client.list(`${type.path}?$select=id,${type.nameProperty}`);
  }
}

/** Once an answer has been lost, no later refusal shows that nothing was created. */
function unconfirmed({ message, status }: GraphFailure): GraphFailure {
  const doubt = 'An answer was lost, so it may have been created.';
  return new GraphFailure('provider_unavailable', `${doubt} ${message}`, status);
}

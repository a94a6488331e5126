import { isObject, nameOf, textOf } from '../../intune';
import type { CreationPlan, JsonObject, PolicyType } from '../../intune';
import { GraphFailure, orFailure, unusable } from '../failure';
import type { GraphClient } from '../graph-client';
import { LAG_DELAYS_MS } from './lag';

const MAX_ATTEMPTS = 3;

/**
 * POSTs a new object and returns its id. Graph has no idempotency key and allows equal names, so
 * when an answer is lost, the object is looked for before it is sent again.
 */
export async function createObject(
  client: GraphClient,
  type: PolicyType,
  { path, body }: CreationPlan,
): Promise<string> {
  const earlier = new Set(await namesakes(client, type, body));
  for (let attempt = 1; ; attempt++) {
    const created = await orFailure(client.write({ method: 'POST', path, body, once: true }));
    const failed = created instanceof GraphFailure;
    if (failed && created.reasonCode !== 'provider_unavailable') throw created;
    const answered = !failed && isObject(created) ? textOf(created.id) : null;
    const id = answered ?? (await lookFor(client, type, body, earlier));
    if (id) return id;
    if (!failed) throw unusable('Microsoft accepted the new object but does not list it.');
    if (attempt === MAX_ATTEMPTS) throw created;
  }
}

async function lookFor(
  client: GraphClient,
  type: PolicyType,
  body: JsonObject,
  earlier: ReadonlySet<string>,
): Promise<string | null> {
  for (const delay of LAG_DELAYS_MS) {
    await client.wait(delay);
    const [id, ...others] = (await namesakes(client, type, body)).filter((it) => !earlier.has(it));
    if (others.length > 0) throw unusable('Several new objects have its name. Remove the copies.');
    if (id) return id;
  }
  return null;
}

async function namesakes(
  client: GraphClient,
  type: PolicyType,
  body: JsonObject,
): Promise<string[]> {
  const entries = await client.list(`${type.path}?$select=id,${type.nameProperty}`);
  return entries
    .filter((entry) => nameOf(type, entry) === nameOf(type, body))
    .flatMap(({ id }) => textOf(id) ?? []);
}

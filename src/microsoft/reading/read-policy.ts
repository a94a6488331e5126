import { referencesOf, secretSlotsOf, textOf, toSnapshot } from '../../intune';
import type { ChildCollection, JsonObject, PolicySnapshot, PolicyType } from '../../intune';
import { GraphFailure, orFailure } from '../failure';
import type { GraphClient } from '../graph-client';
import type { TenantDirectory } from './directory';

export interface PolicyReading {
  snapshot: PolicySnapshot;
  /** The calls that failed. What they left unknown is in the snapshot's evidence. */
  failures: GraphFailure[];
}

/** Completes a listed policy as its catalog entry says. A failed call costs only its own part. */
export async function readPolicy(
  client: GraphClient,
  directory: TenantDirectory,
  type: PolicyType,
  listed: JsonObject,
): Promise<PolicyReading> {
  const identity = textOf(listed.id) ?? '';
  const url = `${type.path}/${encodeURIComponent(identity)}`;
  const payload = structuredClone(listed);
  const failures: GraphFailure[] = [];
  const gaps: string[] = [];

  async function attempt<Value>(work: Promise<Value>): Promise<Value | null> {
    const result = await orFailure(work);
    if (!(result instanceof GraphFailure)) return result;
    failures.push(result);
    return null;
  }

  async function readChild({ property, query, countProperty }: ChildCollection): Promise<void> {
    const entries = await attempt(client.list(`${url}/${property}${query ? `?${query}` : ''}`));
    if (!entries) return void gaps.push(`Its ${property} could not be read.`);
    payload[property] = entries;
    const expected = countProperty && payload[countProperty];
    if (typeof expected !== 'number' || expected === entries.length) return;
    const gap = `Microsoft counts ${expected} ${property} but gave ${entries.length}.`;
    gaps.push(gap);
    failures.push(new GraphFailure('provider_response_invalid', gap));
  }

  async function revealSecrets(): Promise<void> {
    const slots = secretSlotsOf(type, payload).map(async ({ holder, property, masked, reveal }) => {
      if (!masked || !reveal) return;
      const answer = await attempt(client.get(`${url}/${reveal.path}`));
      if (typeof answer?.value === 'string') holder[property] = reveal.toStoredForm(answer.value);
    });
    await Promise.all(slots);
  }

  const [assignments] = await Promise.all([
    type.assignable ? attempt(client.list(`${url}/assignments`)) : [],
    Promise.all(type.children.map(readChild)).then(revealSecrets),
  ]);
  const references = await Promise.all(
    referencesOf(payload, assignments).map((reference) => directory.name(reference)),
  );
  const snapshot = toSnapshot(type, {
    identity,
    payload,
    assignments: assignments ?? 'read_failed',
    references,
    gaps: gaps.sort(),
  });
  return { snapshot, failures };
}

import { ADMX_DEFINITION, admxDefinitionName, assignmentReferences, isObject } from '../../intune';
import { APPLICATION, embeddedIds, MOST_IDS_TRACED } from '../../intune';
import { labelOfType, objectsIn, referenceKey, referencesOf, toSnapshot } from '../../intune';
import type { JsonObject, NamedReference, PolicySnapshot, PolicyType } from '../../intune';
import type { GraphFailure } from '../failure';
import type { GraphClient } from '../graph-client';
import { TenantDirectory } from './directory';
import { fetchObject, PolicyContent } from './policy-content';

export interface PolicyReading {
  snapshot: PolicySnapshot;
  /** The calls that failed. What they left unknown is in the snapshot's evidence. */
  failures: GraphFailure[];
}

/** Completes a listed policy as its catalog entry says. */
export async function readPolicy(
  client: GraphClient,
  directory: TenantDirectory,
  type: PolicyType,
  listed: JsonObject,
): Promise<PolicyReading> {
  const content = new PolicyContent(client, type, listed);
  await content.readDetail();
  return complete(content, directory, type, { isThorough: true });
}

/** One policy as it is now, or null if there is none. Throws if Graph says neither. */
export async function readOne(
  client: GraphClient,
  type: PolicyType,
  id: string,
): Promise<PolicyReading | null> {
  const object = await fetchObject(client, type, id);
  if (!object) return null;
  return complete(new PolicyContent(client, type, object), new TenantDirectory(client), type, {
    isThorough: false,
  });
}

/** Only a thorough reading looks for namesakes and traces ids, which can take many calls. */
async function complete(
  content: PolicyContent,
  directory: TenantDirectory,
  type: PolicyType,
  { isThorough }: { isThorough: boolean },
): Promise<PolicyReading> {
  const [assignments] = await Promise.all([
    content.readAssignments(),
    content.readParent(directory),
    content.readChildren().then(() => content.revealSecrets()),
  ]);
  const { payload } = content;
  const declared = referencesOf(payload, assignments, type).map(async (reference) => {
    if (reference.kind === ADMX_DEFINITION) return nameDefinition(payload, reference.id);
    return isThorough ? directory.describe(reference) : directory.name(reference);
  });
  const guids = isThorough
    ? new Set(embeddedIds(type, { payload, assignments }).map(({ id }) => id))
    : [];
  const traced = [...guids]
    .slice(0, MOST_IDS_TRACED)
    .sort()
    .map((guid) => directory.trace(guid));
  const found = (await Promise.all([...declared, ...traced])).filter((it) => it !== null);
  const references = [...new Map(found.map((it) => [referenceKey(it), it])).values()];
  const snapshot = toSnapshot(type, {
    identity: content.id,
    payload,
    assignments: assignments ?? 'read_failed',
    references,
    gaps: [...content.gaps].sort(),
    doubts: describeDangling(references, assignments),
  });
  return { snapshot, failures: content.failures };
}

/** A template is read with its definitions expanded, so they need no look-up. */
function nameDefinition(payload: JsonObject, id: string): NamedReference {
  const definition = objectsIn(payload.definitionValues)
    .map((value) => value.definition)
    .filter(isObject)
    .find((candidate) => candidate.id === id);
  const name = definition ? admxDefinitionName(definition) : null;
  return { kind: ADMX_DEFINITION, id, name, state: definition ? 'found' : 'unknown' };
}

/** Those in assignments are left out, because they have a signal of their own. */
function describeDangling(
  references: readonly NamedReference[],
  assignments: readonly JsonObject[] | null,
): string[] {
  const assigned = new Set(assignmentReferences(assignments).map(referenceKey));
  const gone = references
    .filter((reference) => reference.state === 'missing' && !assigned.has(referenceKey(reference)))
    // Many of Microsoft's apps exist without a service principal in the tenant.
    .filter(({ kind }) => kind !== APPLICATION)
    .map(({ kind, id }) => `${labelOfType(kind)} ${id}`);
  return gone.length > 0 ? [`It refers to what no longer exists: ${gone.join(', ')}.`] : [];
}

import { admxDefinitionName } from '../admx';
import { findPolicyType } from '../catalog/catalog';
import type { PolicyType } from '../catalog/policy-type';
import { MASK } from '../catalog/secret-slots';
import { isObject, objectsIn, textOf, type JsonObject } from '../json';
import { mapReferences } from '../references';
import { secretSlotsOf } from '../secrets';
import type { PolicySnapshot } from '../snapshot';
import { decisionsIn } from './decisions';
import { Leaves } from './leaves';
import { withoutVersionSuffix } from './match-policies';
import type { SettingOptions } from './options';
import { readAssignments } from './read-assignments';
import { embeddedSpellings, referenceSpelling } from './read-references';
import { readObject } from './read-settings';
import { ReferenceBook } from './reference-book';
import { VOLATILE_AT_ROOT } from './rules';
import { addChild, nodeOf, type SettingNode } from './tree';
import { without } from './values';

export interface Viewpoint extends SettingOptions {
  /** In the place of the catalog's entry. */
  type?: PolicyType;
  directoryId?: string | null;
  /** What it will be compared with, which can settle what the snapshot alone leaves open. */
  counterpart?: PolicySnapshot;
  /** The counterpart is the later of the two. */
  isEarlier?: boolean;
}

/** The one normalisation behind diffs, versions and search. The snapshot is left as it is. */
export function readSnapshot(snapshot: PolicySnapshot, viewpoint: Viewpoint): SettingNode {
  const type = viewpoint.type ?? findPolicyType(snapshot.type);
  const { counterpart, directoryId, includeAssignments = true } = viewpoint;
  const scan = { withEmbedded: viewpoint.referencesBy === 'name' && counterpart !== undefined };
  const own = new ReferenceBook(snapshot, scan);
  const other = counterpart ? new ReferenceBook(counterpart, scan) : null;
  const sides = { ...viewpoint, own, other, later: (viewpoint.isEarlier ? other : own) ?? own };
  const leaves = new Leaves(directoryId, embeddedSpellings(sides, directoryId));
  const spell = referenceSpelling(sides);

  const original = { payload: snapshot.payload, assignments: own.assignments };
  const { payload, assignments } = mapReferences(type, original, (use) => {
    const spelling = spell(use);
    return spelling ? leaves.markReference(spelling) : use.id;
  });
  const inFiles = type ? markSecrets(leaves, type, payload, snapshot) : [];
  evenOut(payload, counterpart?.payload, viewpoint);

  const nameProperty = type?.nameProperty ?? 'displayName';
  const name = textOf(payload[nameProperty]) ?? snapshot.displayName;
  payload[nameProperty] = viewpoint.ignoreVersionSuffix ? withoutVersionSuffix(name) : name;

  const volatile = [...VOLATILE_AT_ROOT, ...(type?.volatile ?? []), 'assignments'];
  const settings = { ...without(payload, volatile), ...decisionsIn(type, payload, viewpoint) };
  const root = readObject(leaves, settings);
  for (const { file, name, mark } of inFiles) {
    const [node] = root.children.get(file) ?? [];
    if (node) addChild(node, name, nodeOf(leaves.of(mark)));
  }
  if (includeAssignments && assignments) {
    addChild(root, 'assignments', readAssignments(leaves, assignments));
  }
  return root;
}

/** Returns those inside files, which are settings of their own below the masked file. */
function markSecrets(
  leaves: Leaves,
  type: PolicyType,
  payload: JsonObject,
  { secrets }: PolicySnapshot,
): { file: string; name: string; mark: string }[] {
  return secretSlotsOf(type, payload).flatMap(({ path, holder, property, masked, file }) => {
    const mark = leaves.markSecret(
      path,
      secrets[path] ?? (masked ? null : textOf(holder[property])),
    );
    holder[property] = file ? MASK : mark;
    return file ? [{ file, name: path.slice(file.length + 1), mark }] : [];
  });
}

/** Takes out what Microsoft computes, and puts in what it assumes. */
function evenOut(
  payload: JsonObject,
  other: JsonObject | undefined,
  options: SettingOptions,
): void {
  if (textOf(payload.appGroupType) && payload.appGroupType !== 'selectedPublicApps') {
    delete payload.apps;
  }
  // A role lists its rights twice over, and some tools keep only one of the lists.
  if (payload.rolePermissions) {
    delete payload.permissions;
    for (const permission of objectsIn(payload.rolePermissions)) {
      if (objectsIn(permission.resourceActions).length > 0) delete permission.actions;
    }
  }
  if (isObject(payload.templateReference) && !textOf(payload.templateReference.templateId)) {
    delete payload.templateReference;
  }
  if (isObject(payload.grantControls) && isObject(payload.grantControls.authenticationStrength)) {
    payload.grantControls.authenticationStrength = payload.grantControls.authenticationStrength.id;
  }
  // It is not written as false, and reads back as null.
  if (other && isObject(payload.sessionControls))
    payload.sessionControls.disableResilienceDefaults ||= null;
  if (options.referencesBy === 'name' && hasDefinitions(payload) && hasDefinitions(other)) {
    objectsIn(payload.definitionValues).forEach(nameUploadedDefinition);
  }
}

function hasDefinitions(payload: JsonObject | undefined): boolean {
  return objectsIn(payload?.definitionValues).every(({ definition }) => isObject(definition));
}

/** The definitions of an uploaded ADMX file get new ids in each tenant. */
function nameUploadedDefinition({ definition, presentationValues }: JsonObject): void {
  if (!isObject(definition) || definition.policyType !== 'admxIngested') return;
  definition.id = admxDefinitionName(definition) ?? definition.id;
  for (const { presentation } of objectsIn(presentationValues)) {
    if (isObject(presentation)) presentation.id = textOf(presentation.label) ?? 'value';
  }
}

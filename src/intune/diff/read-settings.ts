import { definitionIdOf, presentationIdOf } from '../admx';
import { isConnectorSetting } from '../catalog/secret-slots';
import {
  isObject,
  nestsTooDeeply,
  objectsIn,
  textOf,
  type JsonObject,
  type JsonValue,
} from '../json';
import { odataTypeOf } from '../odata';
import { EMPTY_LEAF, type Leaves } from './leaves';
import { isLayout, isNoise, isUnordered, TYPE_KEY, VOLATILE_IN_ENTRIES } from './rules';
import { addChild, nodeOf, type SettingNode } from './tree';
import { listOf, without } from './values';

type EntryReader = (leaves: Leaves, parent: SettingNode, entry: JsonObject) => void;

/** Collections whose entries have a key of their own, which outlasts any reordering. */
const ENTRY_READERS = new Map<string, EntryReader>([
  ['settings', addSetting],
  ['settingInstance', addSetting],
  ['omaSettings', addOmaSetting],
  ['definitionValues', addDefinitionValue],
  ['scheduledActionsForRule', addScheduledActions],
  ['localizedNotificationMessages', addMessage],
  ['apps', addApp],
  ['items', addPolicySetItem],
  ['relationships', addRelationship],
  ['driverInventories', addDriverDecision],
  ['roleAssignments', addRoleAssignment],
]);

export function readObject(leaves: Leaves, object: JsonObject): SettingNode {
  const node = nodeOf();
  for (const [key, value] of Object.entries(object)) {
    if (key === TYPE_KEY) addDetail(leaves, node, key, odataTypeOf(object));
    else if (!isNoise(key) && value != null) addChild(node, key, readMember(leaves, key, value));
  }
  return node;
}

function readMember(leaves: Leaves, key: string, value: JsonValue): SettingNode {
  const addEntry = ENTRY_READERS.get(key);
  const entries = listOf(value);
  if (addEntry && entries.every(isObject)) {
    const node = nodeOf();
    for (const entry of entries) addEntry(leaves, node, entry);
    return node;
  }
  if (isUnordered(key) && typeof value !== 'boolean') return nodeOf(leaves.of(entries, key));
  return isObject(value) ? readObject(leaves, value) : nodeOf(leaves.of(value, key));
}

function addDetail(leaves: Leaves, parent: SettingNode, key: string, value?: JsonValue): void {
  const leaf = leaves.of(value, key);
  if (leaf) addChild(parent, key, { ...nodeOf(leaf), isDetail: true });
}

function addWhole(
  leaves: Leaves,
  parent: SettingNode,
  key: string | null,
  entry: JsonObject,
): void {
  addChild(parent, key ?? 'entry', nodeOf(leaves.of(without(entry, VOLATILE_IN_ENTRIES))));
}

function addSetting(leaves: Leaves, parent: SettingNode, entry: JsonObject): void {
  const instance = isObject(entry.settingInstance) ? entry.settingInstance : entry;
  const catalogId = textOf(instance.settingDefinitionId);
  const intentId = textOf(instance.definitionId);
  if (catalogId) addCatalogSetting(leaves, parent, catalogId, instance);
  else if (intentId) addChild(parent, intentId, nodeOf(leaves.of(intentValue(instance))));
  else addWhole(leaves, parent, textOf(entry.appConfigKey), entry);
}

function addCatalogSetting(
  leaves: Leaves,
  parent: SettingNode,
  definitionId: string,
  instance: JsonObject,
): void {
  const groups = listOf(instance.groupSettingCollectionValue ?? instance.groupSettingValue);
  const isPlaced = isLayout(definitionId) && groups.length > 1;
  for (const [index, group] of groups.entries()) {
    const node = addChild(parent, isPlaced ? `${definitionId}[${index}]` : definitionId, nodeOf());
    addChildren(leaves, node, group);
  }
  if (groups.length > 0) return;

  const single = instance.choiceSettingValue ?? instance.simpleSettingValue;
  const choices = listOf(instance.choiceSettingCollectionValue);
  const collection = [...choices, ...listOf(instance.simpleSettingCollectionValue)].map(valueIn);
  const value = single ? valueIn(single) : choices.length > 0 ? collection.sort() : collection;
  const leaf = leaves.of(isConnectorSetting(instance) ? 'Set by the Defender connector' : value);
  // A setting that is configured as empty still applies, where an absent one does not.
  const node = addChild(parent, definitionId, nodeOf(leaf ?? EMPTY_LEAF));
  for (const holder of [single, ...choices]) {
    if (isObject(holder)) addChildren(leaves, node, holder);
  }
}

function valueIn(holder: JsonValue): JsonValue {
  return isObject(holder) ? (holder.value ?? null) : holder;
}

function addChildren(leaves: Leaves, node: SettingNode, holder: JsonValue): void {
  const children = isObject(holder) ? listOf(holder.children) : [holder];
  for (const child of children) {
    if (isObject(child)) addSetting(leaves, node, child);
    else node.leaf = leaves.of(child);
  }
}

/** Only `valueJson` is there for every kind of intent setting. */
function intentValue({ value, valueJson }: JsonObject): JsonValue | undefined {
  if (typeof valueJson !== 'string' || valueJson === '') return value;
  if (nestsTooDeeply(valueJson)) return valueJson;
  try {
    return JSON.parse(valueJson) as JsonValue;
  } catch {
    return valueJson;
  }
}

function addOmaSetting(leaves: Leaves, parent: SettingNode, entry: JsonObject): void {
  // The URI itself can hold the directory's id, or a group's.
  const uri = leaves.of(entry.omaUri);
  const node = addChild(parent, textOf(uri?.compared) ?? 'entry', {
    ...nodeOf(leaves.of(entry.value)),
    keyDoubt: uri?.doubt,
  });
  // Graph adds `isReadOnly: false` to a setting that was written without it.
  const details = {
    ...entry,
    [TYPE_KEY]: odataTypeOf(entry),
    isReadOnly: entry.isReadOnly || null,
  };
  for (const [key, value] of Object.entries(without(details, ['omaUri', 'value']))) {
    if (!isNoise(key)) addDetail(leaves, node, key, value);
  }
}

function addDefinitionValue(leaves: Leaves, parent: SettingNode, entry: JsonObject): void {
  const node = addChild(parent, definitionIdOf(entry) ?? 'entry', nodeOf(leaves.of(entry.enabled)));
  for (const presented of listOf(entry.presentationValues)) {
    if (!isObject(presented)) addChild(node, 'entry', nodeOf(leaves.of(presented)));
    else {
      const leaf = leaves.of(presented.values ?? presented.value);
      addChild(node, presentationIdOf(presented) ?? 'entry', nodeOf(leaf));
    }
  }
}

/** There is only ever one rule, and its name does not read back as it was written. */
function addScheduledActions(leaves: Leaves, parent: SettingNode, rule: JsonObject): void {
  for (const action of listOf(rule.scheduledActionConfigurations)) {
    if (!isObject(action)) addChild(parent, 'entry', nodeOf(leaves.of(action)));
    else {
      const hasTemplate = /[^0-]/.test(textOf(action.notificationTemplateId) ?? '');
      const content = without(action, hasTemplate ? [] : ['notificationTemplateId']);
      addWhole(leaves, parent, textOf(action.actionType), content);
    }
  }
}

function addMessage(leaves: Leaves, parent: SettingNode, message: JsonObject): void {
  addWhole(leaves, parent, textOf(message.locale), message);
}

function addApp(leaves: Leaves, parent: SettingNode, app: JsonObject): void {
  const [identifier = {}] = objectsIn(listOf(app.mobileAppIdentifier));
  const key = identifier.bundleId ?? identifier.packageId ?? identifier.windowsAppId;
  addWhole(leaves, parent, textOf(key), app);
}

/** The rest of an item describes the policy that it points at, or how its roll-out went. */
function addPolicySetItem(leaves: Leaves, parent: SettingNode, item: JsonObject): void {
  const content = without(item, ['payloadId', 'displayName', 'itemType', 'status', 'errorCode']);
  addPointer(leaves, parent, item.payloadId, { ...content, included: true });
}

function addRelationship(leaves: Leaves, parent: SettingNode, entry: JsonObject): void {
  const { targetId, targetType, dependencyType, supersedenceType } = entry;
  addPointer(leaves, parent, targetId, { targetType, dependencyType, supersedenceType });
}

function addDriverDecision(leaves: Leaves, parent: SettingNode, driver: JsonObject): void {
  const { name, version, approvalStatus, deployDateTime } = driver;
  const key = [name, version].flatMap((part) => textOf(part) ?? []).join(' ');
  addWhole(leaves, parent, key || null, { approvalStatus, deployDateTime });
}

function addRoleAssignment(leaves: Leaves, parent: SettingNode, entry: JsonObject): void {
  addWhole(leaves, parent, textOf(entry.displayName), entry);
}

function addPointer(
  leaves: Leaves,
  parent: SettingNode,
  target: JsonValue | undefined,
  content: JsonObject,
): void {
  const subject = leaves.of(target);
  const node = nodeOf(leaves.of(without(content, VOLATILE_IN_ENTRIES)));
  addChild(parent, textOf(subject?.shown) ?? 'entry', { ...node, keyDoubt: subject?.doubt });
}

import { randomUUID } from 'node:crypto';
import { collectionNamed, DEVICE_GROUP, type Collection, type Navigation } from '../collections';
import { isObject, lookUp, objectOf, objectsOf, objectsWithin, textOf, typeOf } from '../protocol';
import type { GraphObject } from '../protocol';
import { publishingStateOf } from '../publishing';
import type { SimulatedTenant } from '../tenant';
import type { Shape } from './query';

/** How the objects at some path are sent. */
export type Layout = Pick<
  Collection,
  'navigations' | 'blankInLists' | 'selectOnly' | 'hiddenLinks'
>;

const KEY_PROPERTIES = ['preSharedKey', 'sharedSecret'];
const TEXT_PLACEHOLDER = '****';
const XML_PLACEHOLDER = 'PGEvPg==';

export function layoutOf(navigation: Navigation): Layout {
  const key = navigation.linksTo ?? navigation.inverseOf?.key;
  return key ? collectionNamed(key) : { navigations: navigation.navigations ?? {} };
}

export function childrenOf(
  tenant: SimulatedTenant,
  owner: GraphObject,
  name: string,
  { inverseOf, linksTo }: Navigation,
): GraphObject[] {
  if (inverseOf) {
    const candidates = [...tenant.objects(inverseOf.key).values()];
    return candidates.filter((child) => objectOf(child[inverseOf.property]).id === owner.id);
  }
  const stored = owner[name];
  const children = isObject(stored) ? [stored] : objectsOf(stored);
  if (!linksTo) return children;
  const ids = children.map(({ id }) => id);
  return lookUp(tenant.objects(linksTo), ids);
}

/** A stored object as Graph sends it: only what was asked for, with stand-ins for secrets. */
export function present(
  tenant: SimulatedTenant,
  object: GraphObject,
  layout: Layout,
  shape: Shape,
  place: 'listed' | 'alone',
): GraphObject {
  const own = Object.entries(object).filter(([name]) => isSent(name, layout, shape));
  const sent = structuredClone(Object.fromEntries(own));
  maskSecrets(sent, tenant);
  embedStrength(sent, tenant);
  if (object.appAvailability) sent.isAssigned = objectsOf(object.assignments).length > 0;
  if (sent.publishingState) sent.publishingState = publishingStateOf(object, tenant);
  for (const name of place === 'listed' ? (layout.blankInLists ?? []) : []) {
    if (name in sent) sent[name] = Array.isArray(sent[name]) ? [] : null;
  }
  for (const [name, navigation] of Object.entries(layout.navigations)) {
    const nested = shape.expand.get(name) ?? (navigation.automatic && { expand: new Map() });
    if (!nested) continue;
    const children = navigation.expandsEmpty ? [] : childrenOf(tenant, object, name, navigation);
    const expanded = children.map((child) =>
      present(tenant, child, layoutOf(navigation), nested, 'listed'),
    );
    sent[name] = navigation.single ? (expanded[0] ?? null) : expanded;
  }
  return sent;
}

function isSent(name: string, layout: Layout, { select }: Shape): boolean {
  if (name in layout.navigations || layout.hiddenLinks?.[name] || name === DEVICE_GROUP) {
    return false;
  }
  if (name === 'id' || name === '@odata.type') return true;
  return select ? select.includes(name) : !layout.selectOnly?.includes(name);
}

function maskSecrets(sent: GraphObject, tenant: SimulatedTenant): void {
  for (const part of objectsWithin(sent)) {
    if (part.isEncrypted === true) {
      part.value = typeOf(part) === 'omaSettingStringXml' ? XML_PLACEHOLDER : TEXT_PLACEHOLDER;
    }
    if (typeOf(part).endsWith('SecretSettingValue')) {
      Object.assign(part, { value: randomUUID(), valueState: 'encryptedValueToken' });
    }
    for (const name of KEY_PROPERTIES) if (part[name]) part[name] = tenant.keyMask;
    if (part.productKey) part.productKey = textOf(part.productKey).replace(/\w(?=.*-)/g, '#');
  }
}

/** A Conditional Access policy is given a strength's id, and reads back all of it. */
function embedStrength(sent: GraphObject, tenant: SimulatedTenant): void {
  const controls = objectOf(sent.grantControls);
  const { id } = objectOf(controls.authenticationStrength);
  if (typeof id !== 'string') return;
  const strength = tenant.objects('authenticationStrengthPolicies').get(id);
  if (strength) controls.authenticationStrength = strength;
}

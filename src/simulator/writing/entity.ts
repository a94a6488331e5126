import { DEVICE_GROUP, navigationOf, type Collection } from '../collections';
import { isObject, objectOf, typeOf, type GraphObject } from '../protocol';
import type { SimulatedTenant } from '../tenant';
import { bindLinks } from './links';
import { demand, demandType } from './refusal';
import type { WriteRules } from './rules';

export interface Writing {
  tenant: SimulatedTenant;
  collection: Collection;
  rules: WriteRules;
  method: string;
  body: GraphObject;
}

const READ_ONLY = [
  'id',
  'createdDateTime',
  'lastModifiedDateTime',
  'modifiedDateTime',
  'version',
  'supportsScopeTags',
  'isAssigned',
];

/** Names may repeat, so nothing stops a create that is sent twice. */
export function created(writing: Writing): GraphObject {
  const { tenant, rules, body } = writing;
  checkProperties(writing);
  demandRequired(writing);
  demand(!rules.builtIn?.is(body), 'A built-in object cannot be created.');
  const draft = structuredClone(body);
  rules.onCreate?.(draft, body, tenant);
  return saved(writing, draft);
}

export function updated(writing: Writing, stored: GraphObject): GraphObject {
  const { collection, rules, method, body } = writing;
  const { update = 'PATCH', fixed = [], readOnly = [] } = rules;
  demand(method === update, `${collection.key} are updated with ${update}, not ${method}.`);
  checkProperties(writing);
  const changed = [...fixed, ...(rules.fixedByType?.[typeOf(stored)] ?? [])].find(
    (name) => name in body,
  );
  demand(!changed, `The property '${changed}' cannot be patched.`);
  demand(!rules.abstract || typeOf(body) === typeOf(stored), "An object's type cannot change.");

  const changes = structuredClone(body);
  if (method === 'PATCH') {
    return saved(writing, rules.mergesDeeply ? merged(stored, changes) : { ...stored, ...changes });
  }
  demandRequired(writing);
  const kept = [...READ_ONLY, ...readOnly, ...Object.keys(collection.navigations), DEVICE_GROUP];
  const remains = Object.entries(stored).filter(([name]) => kept.includes(name));
  return saved(writing, { ...Object.fromEntries(remains), ...changes });
}

function checkProperties({ collection, rules, method, body }: Writing): void {
  if (rules.abstract) demandType(body);
  const inline = method === 'PATCH' ? [] : (rules.inline ?? []);
  for (const name of Object.keys(body)) {
    const isReadOnly = READ_ONLY.includes(name) || rules.readOnly?.includes(name);
    demand(!isReadOnly || rules.writable?.includes(name), `The property '${name}' is read-only.`);
    const isNavigation =
      name === 'assignments' ||
      (method === 'PATCH' && name.endsWith('@odata.bind')) ||
      navigationOf(collection.navigations, name) !== undefined ||
      collection.hiddenLinks?.[name] !== undefined;
    demand(
      !isNavigation || inline.includes(name),
      `Cannot apply ${method} to the navigation property '${name}'.`,
    );
  }
}

function demandRequired({ rules, body }: Writing): void {
  for (const name of rules.required ?? ['displayName']) {
    demand(body[name], `The property '${name}' is required.`);
  }
}

function saved({ tenant, collection, rules, body }: Writing, draft: GraphObject): GraphObject {
  bindLinks(tenant, collection, draft);
  rules.onSave?.(draft, body, tenant);
  return draft;
}

function merged(stored: GraphObject, changes: GraphObject): GraphObject {
  const result = { ...stored };
  for (const [name, value] of Object.entries(changes)) {
    result[name] = isObject(value) ? merged(objectOf(stored[name]), value) : value;
  }
  return result;
}

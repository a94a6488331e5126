import { navigationOf, type Collection } from '../collections';

import { objectsOf, textOf, type GraphObject } from '../protocol';
import type { SimulatedTenant } from '../tenant';
import { demand } from './refusal';

const BIND = '@odata.bind';

/** The key that follows a segment in a link, spelt `segment('id')` or `segment/id`. */
export function keyIn(link: unknown, segment: string): string {
  const [, quoted, plain] =
    new RegExp(`/${segment}(?:\\('([^']+)'\\)|/([^/]+))`).exec(textOf(link)) ?? [];
  const key = quoted ?? plain;
  demand(key, `A link to one of the ${segment} is required.`);
  return key;
}

/** What is stored for a link from the property `name`. */
function linked(
  tenant: SimulatedTenant,
  from: Collection,
  name: string,
  link: unknown,
): GraphObject {
  if (name === 'categories') {
    const id = keyIn(link, 'mobileAppCategories');
    const category = tenant.directory.entries('appCategories').get(id);
    demand(category, `No app category has the id ${id}.`, 404);
    return category;
  }
  const key = navigationOf(from.navigations, name)?.linksTo ?? from.hiddenLinks?.[name];
  demand(key, `'${name}' cannot be bound.`);
  const id = keyIn(link, key);
  demand(tenant.objects(key).has(id), `None of the ${key} has the id ${id}.`, 404);
  return { id };
}

/** Replaces each `name@odata.bind` with what it names. */
export function bindLinks(tenant: SimulatedTenant, from: Collection, draft: GraphObject): void {
  for (const [property, value] of Object.entries(draft)) {
    if (!property.endsWith(BIND)) continue;
    const name = property.slice(0, -BIND.length);
    const resolve = (link: unknown): GraphObject => linked(tenant, from, name, link);
    draft[name] = Array.isArray(value) ? value.map(resolve) : value && resolve(value);
    delete draft[property];
  }
}

export function addLink(
  tenant: SimulatedTenant,
  from: Collection,
  draft: GraphObject,
  name: string,
  link: unknown,
): void {
  const target = linked(tenant, from, name, link);
  const others = objectsOf(draft[name]);
  demand(!others.some(({ id }) => id === target.id), 'The link exists already.');
  draft[name] = navigationOf(from.navigations, name)?.single ? target : [...others, target];
}

import { DEFINITION_BINDING, isAnnotation, isObject } from '../../intune';
import type { JsonObject, JsonValue, PolicyType } from '../../intune';
import { hasNextPage, membersOf } from './classify';
import { parseFile } from './document';
import type { FoundPolicy } from './survey';

/** A side file is known by its name alone, so each of its entries must have one of these. */
const MARKS = new Map([
  ['settings', ['definitionId', 'settingInstance']],
  ['definitionValues', ['enabled', 'definition', DEFINITION_BINDING]],
]);

/** A policy with the collections that lie in files beside it, and those that could not be read. */
export async function withSideFiles(
  original: JsonObject,
  { type, sideFiles }: FoundPolicy,
): Promise<{ body: JsonObject; unread: Set<string> }> {
  const body = { ...original };
  const unread = new Set<string>();

  for (const stated of new Set(sideFiles.map((side) => side.property))) {
    const property = propertyOf(type, stated);
    const parts = sideFiles.filter((side) => side.property === stated);
    if (parts.some((side) => !side.isReadable)) {
      unread.add(property);
      continue;
    }
    const pages: JsonValue[] = [];
    for (const { file } of parts) {
      pages.push(unwrapped((await parseFile(file)).value, [stated, property]));
    }
    const entries = pages.flatMap(membersOf);
    if (entries.some((entry) => isForeign(entry, property))) {
      unread.add(property);
      continue;
    }
    // An empty file is how PowerShell writes no assignments; it never proves no settings.
    if (property !== 'assignments' && pages.includes(null)) unread.add(property);
    body[property] = entries;
    body[`${property}@odata.nextLink`] = pages.every(hasNextPage) ? 'missing' : null;
  }
  return { body, unread };
}

function propertyOf({ requiredContent }: PolicyType, stated: string): string {
  const isTemplate = requiredContent.includes('definitionValues');
  return stated === 'settings' && isTemplate ? 'definitionValues' : stated;
}

/** Turns `{"settings": […]}`, the body of the call that would write them, into a page. */
function unwrapped(file: JsonValue, names: readonly string[]): JsonValue {
  if (!isObject(file)) return file;
  const [key = '', ...others] = Object.keys(file).filter((name) => !isAnnotation(name));
  const content = file[key];
  const isWrapper =
    others.length === 0 && names.some((it) => it.toLowerCase() === key.toLowerCase());
  if (!isWrapper || !content) return file;
  const nextLink = file[`${key}@odata.nextLink`] ?? file['@odata.nextLink'];
  return nextLink ? { value: membersOf(content), '@odata.nextLink': nextLink } : content;
}

function isForeign(entry: JsonValue, property: string): boolean {
  const marks = MARKS.get(property);
  return marks !== undefined && isObject(entry) && !marks.some((mark) => mark in entry);
}

import { urlPart, type JsonValue } from '../intune';
import { unusable } from './failure';

/** An id stays one part of the path, whatever it holds. */
export function pathTo(collection: string, id: JsonValue | undefined): string {
  if (typeof id !== 'string' || /^\.{0,2}$/.test(id)) {
    throw unusable(`An object in ${collection} has no usable id.`);
  }
  return `${collection}/${urlPart(id)}`;
}

export function withQuery(path: string, query: string | undefined): string {
  return query ? `${path}?${query}` : path;
}

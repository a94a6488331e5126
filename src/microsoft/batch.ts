import { isObject, objectsIn } from '../intune';
import { isSuccess, type Reply } from './failure';
import { noAnswer } from './transport';

export const MAX_BATCH_SIZE = 20;

export function batchBody(paths: readonly string[], headers: Record<string, string>): object {
  return {
    requests: paths.map((path, id) => ({
      id: String(id),
      method: 'GET',
      url: `/${path}`,
      headers,
    })),
  };
}

/** One reply for each request, in their order. Items come in any order, and one may not come. */
export function splitBatchReply(outer: Reply, size: number): Reply[] {
  const items = objectsIn(isObject(outer.body) ? outer.body.responses : undefined);
  return Array.from({ length: size }, (_, index) => {
    const item = items.find(({ id }) => id === String(index));
    if (!item) return isSuccess(outer) ? noAnswer('The batch left this request out.') : outer;
    const headers = Object.entries(isObject(item.headers) ? item.headers : {}).map(
      ([name, value]) =>
        [name.toLowerCase(), typeof value === 'string' ? value : JSON.stringify(value)] as const,
    );
    return {
      status: Number(item.status) || 0,
      headers: { 'request-id': outer.headers['request-id'], ...Object.fromEntries(headers) },
      body: item.body ?? null,
    };
  });
}

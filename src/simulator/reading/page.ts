import { graphError, type Answer, type GraphObject } from '../protocol';
import type { Request } from '../request';
import { filtered } from './query';

interface Paging {
  size?: number;
  present?: (entry: GraphObject) => GraphObject;
}

export function page(request: Request, entries: GraphObject[], paging: Paging = {}): Answer {
  const { call, origin, tenant } = request;
  const { size = tenant.pageSize, present = (entry): GraphObject => entry } = paging;
  const token = call.query.get('$skiptoken');
  const start = Number(token);
  const end = token === null && tenant.emptyFirstPage ? 0 : start + size;
  const query = new URLSearchParams(call.query);
  query.set('$skiptoken', String(end));
  const body = {
    '@odata.context': `${origin}/beta/$metadata#${call.path}`,
    value: entries.slice(start, end).map(present),
    ...(end < entries.length && {
      '@odata.nextLink': `${origin}/beta/${encodeURI(call.path)}?${query.toString()}`,
    }),
  };
  return { status: 200, body };
}

export function filteredPage(request: Request, entries: GraphObject[], paging?: Paging): Answer {
  const matches = filtered(entries, request.call.query);
  return matches
    ? page(request, matches, paging)
    : graphError(400, 'BadRequest', 'Invalid filter clause.');
}

import { directoryDenial, holds } from '../permissions';
import { graphError, noRoute, lookUp, objectOf, typed, type Answer } from '../protocol';
import type { Request } from '../request';
import { filteredPage } from './page';

const MAX_IDS = 1000;

export function readDirectory(request: Request, [kind, id, below]: string[]): Answer {
  const { call, tenant, roles } = request;
  const [entries, enough] =
    kind === 'groups'
      ? [tenant.groups, ['GroupMember.Read.All', 'Group.Read.All']]
      : [tenant.users, ['User.Read.All']];
  if (![...enough, 'Directory.Read.All'].some((role) => holds(roles, role)))
    return directoryDenial();
  if (call.method !== 'GET' || below !== undefined) return noRoute(call);
  if (id === undefined) return filteredPage(request, [...entries.values()]);
  const entry = entries.get(id);
  return entry
    ? { status: 200, body: entry }
    : graphError(404, 'Request_ResourceNotFound', `Resource '${id}' does not exist.`);
}

/** Leaves out the ids that it does not know. */
export function getByIds({ call, tenant, roles }: Request): Answer {
  if (!holds(roles, 'Directory.Read.All')) return directoryDenial();
  if (call.method !== 'POST') return noRoute(call);
  const { ids, types } = objectOf(call.body);
  if (!Array.isArray(ids) || ids.length > MAX_IDS) {
    return graphError(400, 'Request_BadRequest', `Give a list of at most ${MAX_IDS} ids.`);
  }
  const value = Object.entries({ group: tenant.groups, user: tenant.users })
    .filter(([type]) => !Array.isArray(types) || types.includes(type))
    .flatMap(([type, entries]) =>
      lookUp(entries, ids).map((entry) => ({ ...typed(type), ...entry })),
    );
  return { status: 200, body: { value } };
}

import { DIRECTORY_LISTS, type DirectoryList } from '../directory';
import { directoryDenial, holds } from '../permissions';
import { graphError, noRoute, lookUp, objectOf, textOf, typed } from '../protocol';
import type { Answer, GraphObject } from '../protocol';
import type { Request } from '../request';
import type { SimulatedTenant } from '../tenant';
import { filteredPage } from './page';

const MAX_IDS = 1000;

interface Listed {
  path: string;
  roles: string[];
  entries: ReadonlyMap<string, GraphObject>;
}

function listsOf({ groups, users, directory }: SimulatedTenant): Listed[] {
  const wholeDirectory = 'Directory.Read.All';
  return [
    {
      path: 'groups',
      roles: ['GroupMember.Read.All', 'Group.Read.All', wholeDirectory],
      entries: groups,
    },
    { path: 'users', roles: ['User.Read.All', wholeDirectory], entries: users },
    ...Object.entries(DIRECTORY_LISTS).map(([name, list]) => ({
      ...list,
      entries: directory.entries(name as DirectoryList),
    })),
  ];
}

/** Undefined if the path is none of the directory's. */
export function readDirectory(request: Request, fullPath: string): Answer | undefined {
  const { call, tenant, roles } = request;
  const [, appId] = /^servicePrincipals\(appId='([^']*)'\)$/.exec(fullPath) ?? [];
  const principal = appId && (tenant.directory.servicePrincipalOf(appId)?.id ?? appId);
  const path = principal ? `servicePrincipals/${textOf(principal)}` : fullPath;
  const list = listsOf(tenant).find((candidate) => `${path}/`.startsWith(`${candidate.path}/`));
  if (!list) return undefined;
  if (!list.roles.some((role) => holds(roles, role))) return directoryDenial();

  const [, id, below] = path.slice(list.path.length).split('/');
  if (call.method !== 'GET' || below !== undefined) return noRoute(call);
  if (/ eq '[^']{121}/.test(call.query.get('$filter') ?? '')) {
    return graphError(400, 'Request_UnsupportedQuery', 'The value is too long to search for.');
  }
  if (id === undefined) return filteredPage(request, [...list.entries.values()]);
  const entry = list.entries.get(id.toLowerCase());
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

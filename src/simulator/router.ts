import { COLLECTIONS } from './collections';
import type { Session } from './login';
import { graphError, intuneError, type Answer, type Call } from './protocol';
import { read } from './reads';

/** Answers one call as Graph would when nothing is wrong with Graph itself. */
export function route(call: Call, session: Session, origin: string): Answer {
  const { tenant, roles } = session;
  if (call.path.startsWith('groups/')) return readGroup(call, session);

  const collection = COLLECTIONS.find(({ path }) => `${call.path}/`.startsWith(`${path}/`));
  if (!collection) return graphError(400, 'BadRequest', `No segment is called ${call.path}.`);
  if (!tenant.licensed) {
    return graphError(400, 'BadRequest', 'Request not applicable to target tenant.');
  }

  const family = `DeviceManagement${collection.area}`;
  const mayWrite = roles.includes(`${family}.ReadWrite.All`);
  if (!mayWrite && !roles.includes(`${family}.Read.All`)) {
    return intuneError(403, 'Forbidden', `The application needs ${family}.Read.All.`);
  }
  if (call.method !== 'GET') return intuneError(405, 'MethodNotAllowed', 'Only GET is served.');
  const rest = call.path.slice(collection.path.length).split('/').slice(1);
  return read(call, { origin, tenant, collection, rest, mayWrite });
}

function readGroup(call: Call, { tenant, roles }: Session): Answer {
  if (!roles.some((role) => /^(Group|Directory)\.Read/.test(role))) {
    return graphError(403, 'Authorization_RequestDenied', 'Insufficient privileges.');
  }
  const group = tenant.groups.get(call.path.slice('groups/'.length));
  return group
    ? { status: 200, body: group }
    : graphError(404, 'Request_ResourceNotFound', 'The group does not exist.');
}

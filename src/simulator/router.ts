import { collectionNamed, COLLECTIONS, type Area, type Collection } from './collections';

import { denialOf } from './permissions';
import { graphError, intuneError, noRoute, type Answer } from './protocol';
import { readAuditEvents } from './reading/audit-events';
import { getByIds, readDirectory } from './reading/directory';

import { read, readDefinitions, readManagedAppPolicies, readTemplates } from './reading/read';
import type { Request } from './request';
import { createInstance, write } from './writing/write';

const CAST = 'microsoft.graph.';

interface Route {
  key: string;
  path: string;
  area: Area;
  answer: (request: Request, parts: string[]) => Answer;
}

function readOnly(path: string, area: Area, reader: Route['answer']): Route {
  const answer: Route['answer'] = (request, parts) =>
    request.call.method === 'GET' ? reader(request, parts) : noRoute(request.call);
  return { key: path, path, area, answer };
}

function routeTo(collection: Collection): Route {
  const answer: Route['answer'] = (request, parts) => {
    const cast = parts.find((part) => part.startsWith(CAST))?.slice(CAST.length);
    const rest = parts.filter((part) => !part.startsWith(CAST));
    const addressed = { ...request, collection, rest, cast };
    return request.call.method === 'GET' ? read(addressed) : write(addressed);
  };
  return { ...collection, answer };
}

const ROUTES: readonly Route[] = [
  ...COLLECTIONS.map(routeTo),
  {
    ...routeTo(collectionNamed('authenticationStrengthPolicies')),
    path: 'policies/authenticationStrengthPolicies',
  },
  {
    key: 'intents',
    path: 'deviceManagement/templates',
    area: 'Configuration',
    answer: (request, parts) =>
      (request.call.method === 'GET' ? readTemplates : createInstance)(request, parts),
  },
  readOnly('deviceManagement/configurationPolicyTemplates', 'Configuration', readTemplates),
  readOnly('deviceManagement/auditEvents', 'Apps', readAuditEvents),
  readOnly('deviceManagement/groupPolicyDefinitions', 'Configuration', readDefinitions),
  readOnly('deviceAppManagement/managedAppPolicies', 'Apps', readManagedAppPolicies),
];

/** Answers one call as Graph would when nothing is wrong with Graph itself. */
export function route(request: Request): Answer {
  const { call, roles } = request;
  // OData spells a key either way: `policies('id')` or `policies/id`.
  const path = call.path.replace(/\('([^']*)'\)/g, '/$1');
  if (path === 'directoryObjects/getByIds') return getByIds(request);
  const ofDirectory = readDirectory(request, path);
  if (ofDirectory) return ofDirectory;

  const found = ROUTES.find((candidate) => `${path}/`.startsWith(`${candidate.path}/`));
  if (!found) return graphError(400, 'BadRequest', `No segment is called ${call.path}.`);
  if (request.tenant.notInCloud.has(found.key)) {
    return intuneError(400, 'BadRequest', 'API is not supported for this environment');
  }
  return (
    licenceRefusal(request, found.area) ??
    denialOf(found, call.method === 'GET' ? 'read' : 'write', roles) ??
    found.answer(request, path.slice(found.path.length).split('/').slice(1))
  );
}

function licenceRefusal({ tenant }: Request, area: Area): Answer | undefined {
  if (area === 'Policy') {
    return tenant.entraLicensed
      ? undefined
      : graphError(403, 'AccessDenied', 'Your tenant is not licensed for this feature.');
  }
  return tenant.licensed
    ? undefined
    : graphError(400, 'BadRequest', 'Request not applicable to target tenant.');
}

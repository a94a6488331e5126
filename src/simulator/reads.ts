import type { Collection } from './collections';
import { intuneError, notFound, objectsOf } from './protocol';
import type { Answer, Call, GraphObject } from './protocol';
import type { SimulatedTenant } from './tenant';

export interface Target {
  origin: string;
  tenant: SimulatedTenant;
  collection: Collection;
  /** The path's parts after the collection. */
  rest: string[];
  mayWrite: boolean;
}

const REVEAL = /^getOmaSettingPlainTextValue\(secretReferenceValueId='(.*)'\)$/;

export function read(call: Call, target: Target): Answer {
  const { tenant, collection } = target;
  const objects = tenant.objects(collection.path.replace(/^[^/]+\//, ''));
  const [id, below] = target.rest;
  const present = (object: GraphObject): GraphObject => asSent(object, collection, call);
  if (id === undefined) return page(call, target, [...objects.values()], tenant.pageSize, present);

  const object = objects.get(id);
  if (!object) return notFound(call);
  if (below === undefined) return { status: 200, body: present(object) };

  const referenceId = REVEAL.exec(below)?.[1];
  if (referenceId !== undefined) return reveal(call, target, object, referenceId);
  const navigation = collection.navigations[below];
  if (!navigation || navigation.expandOnly) {
    return intuneError(400, 'BadRequest', `No OData route exists for ${call.path}.`);
  }
  const top = tenant.honoursTop ? Number(call.query.get('$top')) : 0;
  return page(
    call,
    target,
    objectsOf(object[below]),
    top || navigation.pageSize || tenant.pageSize,
  );
}

function page(
  call: Call,
  { origin, tenant }: Target,
  entries: GraphObject[],
  size: number,
  present = (entry: GraphObject): GraphObject => entry,
): Answer {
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

/** Without child collections unless expanded, and with stand-ins for secrets. */
function asSent(object: GraphObject, collection: Collection, call: Call): GraphObject {
  const sent = { ...object };
  const expanded = (call.query.get('$expand') ?? '').replace(/\(.*\)/, '').split(',');
  for (const [name, navigation] of Object.entries(collection.navigations)) {
    if (!expanded.includes(name)) delete sent[name];
    else sent[name] = navigation.expandsEmpty ? [] : objectsOf(object[name]);
  }
  if (object.omaSettings) {
    sent.omaSettings = objectsOf(object.omaSettings).map((setting) =>
      setting.isEncrypted ? { ...setting, value: isXml(setting) ? 'PGEvPg==' : '****' } : setting,
    );
  }
  return sent;
}

function reveal(call: Call, target: Target, object: GraphObject, referenceId: string): Answer {
  if (!target.mayWrite) {
    return intuneError(403, 'Forbidden', 'It needs DeviceManagementConfiguration.ReadWrite.All.');
  }
  const setting = objectsOf(object.omaSettings).find(
    (candidate) => candidate.secretReferenceValueId === referenceId,
  );
  if (!setting) return notFound(call);
  const stored = String(setting.value);
  const value = isXml(setting) ? Buffer.from(stored, 'base64').toString() : stored;
  return { status: 200, body: { value } };
}

function isXml(setting: GraphObject): boolean {
  return setting['@odata.type'] === '#microsoft.graph.omaSettingStringXml';
}

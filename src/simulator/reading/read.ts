import { collectionNamed, DEVICE_GROUP, MANAGED_APP_POLICIES, navigationOf } from '../collections';
import { FIREWALL_TEMPLATE } from '../definitions';
import { denialOf } from '../permissions';
import { noRoute, notFound, objectsOf, typed, typeOf } from '../protocol';
import type { Answer, GraphObject } from '../protocol';
import type { CollectionRequest, Request } from '../request';
import { filteredPage, page } from './page';
import { childrenOf, layoutOf, present, type Layout } from './present';
import { shapeOf } from './query';

const REVEAL = /^getOmaSettingPlainTextValue\(secretReferenceValueId='(.*)'\)$/;
const DEFINITION: Layout = { navigations: { presentations: {}, definitionFile: { single: true } } };
const TEMPLATE: Layout = { navigations: { settingTemplates: { pageSize: 25 } } };

export function read(request: CollectionRequest): Answer {
  const { call, tenant, collection, cast } = request;
  const [id, ...below] = request.rest;
  const objects = tenant.visible(collection.key, id);
  if (id === undefined) return list(request, [...objects.values()]);

  const object = objects.get(id);
  if (!object) return notFound(call);
  if (cast !== undefined && cast !== typeOf(object)) return noRoute(call);
  if (!cast && navigationOf(collection.navigations, below[0] ?? '')?.needsCast)
    return noRoute(call);
  const referenceId = REVEAL.exec(below[0] ?? '')?.[1];
  if (referenceId !== undefined) return reveal(request, object, referenceId);
  if (below[0] === 'retrieveEnrollmentTimeDeviceMembershipTarget') return deviceGroupOf(object);
  return readBelow(request, object, collection, below);
}

export function readDefinitions(request: Request, [id, ...below]: string[]): Answer {
  const { call, tenant } = request;
  if (id !== undefined) {
    const definition = tenant.definitions.get(id);
    return definition ? readBelow(request, definition, DEFINITION, below) : notFound(call);
  }
  return filteredPage(request, [...tenant.definitions.values()], {
    present: (entry) => present(tenant, entry, DEFINITION, shapeOf(call.query), 'listed'),
  });
}

export function readTemplates(request: Request, [id, ...below]: string[]): Answer {
  const { call, tenant } = request;
  if (id === undefined) {
    const ids = [FIREWALL_TEMPLATE, ...tenant.templates.keys()];
    return page(
      request,
      ids.filter((it) => tenant.template(it)).map((it) => ({ id: it })),
    );
  }
  const template = tenant.template(id);
  return template ? readBelow(request, template, TEMPLATE, below) : notFound(call);
}

/** App protection and managed-app configuration again, in one list and without their apps. */
export function readManagedAppPolicies(request: Request, parts: string[]): Answer {
  const { call, tenant } = request;
  if (parts.length > 0) return noRoute(call);
  const policies = Object.entries(MANAGED_APP_POLICIES).flatMap(([key, type]) =>
    [...tenant.objects(key).values()].map((policy) => ({
      ...typed(type),
      ...present(tenant, policy, collectionNamed(key), { expand: new Map() }, 'listed'),
    })),
  );
  return page(request, policies);
}

/** Ignores `$filter`, as Graph may with an option that it does not support. */
function list(request: CollectionRequest, objects: GraphObject[]): Answer {
  const { call, tenant, collection } = request;
  const shape = shapeOf(call.query);
  if (collection.expandsSingly) shape.expand.clear();
  const top = collection.topCuts ? Number(call.query.get('$top')) : 0;
  return page(request, top ? objects.slice(0, top) : objects, {
    size: top || undefined,
    present: (object) => present(tenant, object, collection, shape, 'listed'),
  });
}

function readBelow(request: Request, object: GraphObject, layout: Layout, path: string[]): Answer {
  const { call, tenant } = request;
  const shape = shapeOf(call.query);
  const [name, ...rest] = path;
  if (name === undefined) {
    return { status: 200, body: present(tenant, object, layout, shape, 'alone') };
  }

  const navigation = navigationOf(layout.navigations, name);
  if (!navigation || navigation.expandOnly) return noRoute(call);
  const children = childrenOf(tenant, object, name, navigation);
  const childLayout = layoutOf(navigation);
  if (navigation.single || rest.length > 0) {
    const child = navigation.single ? children[0] : children.find(({ id }) => id === rest[0]);
    const below = navigation.single ? rest : rest.slice(1);
    if (child) return readBelow(request, child, childLayout, below);
    return navigation.linksTo
      ? { ...notFound(call), status: tenant.unsetLinkStatus }
      : notFound(call);
  }
  const top = tenant.honoursTop ? Number(call.query.get('$top')) : 0;
  return page(request, children, {
    size: top || navigation.pageSize,
    present: (child) => present(tenant, child, childLayout, shape, 'listed'),
  });
}

function deviceGroupOf({ [DEVICE_GROUP]: targetId }: GraphObject): Answer {
  const body = {
    validationSucceeded: true,
    enrollmentTimeDeviceMembershipTargetValidationStatuses: targetId ? [{ targetId }] : [],
  };
  return { status: 200, body };
}

function reveal(request: CollectionRequest, object: GraphObject, referenceId: string): Answer {
  const denial = denialOf(request.collection, 'write', request.roles);
  if (denial) return denial;
  const setting = objectsOf(object.omaSettings).find(
    (candidate) => candidate.secretReferenceValueId === referenceId,
  );
  if (!setting) return notFound(request.call);
  const stored = String(setting.value);
  const isXml = typeOf(setting) === 'omaSettingStringXml';
  const value = isXml ? Buffer.from(stored, 'base64').toString() : stored;
  return { status: 200, body: { value } };
}

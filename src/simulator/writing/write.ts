import { collectionNamed, navigationOf } from '../collections';
import { graphError, intuneError, isObject, objectsOf, textOf, typeOf } from '../protocol';
import type { Answer, GraphObject } from '../protocol';
import { present } from '../reading/present';
import type { CollectionRequest, Request } from '../request';
import { assign } from './assignments';
import { created, updated, type Writing } from './entity';
import { intentFrom } from './kinds/configuration';
import { addLink } from './links';
import { checkOData, demand, Refusal } from './refusal';
import { WRITE_RULES } from './table';

const NO_CONTENT: Answer = { status: 204 };
const NO_ROUTE = 'No OData route exists that matches the request.';
const CODES: Record<number, string> = {
  403: 'Forbidden',
  404: 'ResourceNotFound',
  409: 'Conflict',
  500: 'InternalServerError',
};

export function write(request: CollectionRequest): Answer {
  return attempt(request, (writing) => {
    const [id, ...below] = request.rest;
    if (id === undefined) return create(writing);
    const stored = writing.tenant.objects(writing.collection.key).get(id);
    demand(stored, `Nothing exists at ${request.call.path}.`, 404);
    demandWritable(writing, stored, below);

    const draft = structuredClone(stored);
    if (below.length > 0) return writeBelow(writing, draft, below, request.cast);
    if (writing.method === 'DELETE') return remove(writing, draft);
    commit(writing, updated(writing, draft));
    return NO_CONTENT;
  });
}

/** The only way to make an intent. */
export function createInstance(request: Request, [templateId = '', action]: string[]): Answer {
  return attempt({ ...request, collection: collectionNamed('intents'), rest: [] }, (writing) => {
    demand(writing.method === 'POST' && action === 'createInstance', NO_ROUTE);
    return answerCreated(writing, intentFrom(templateId, writing.body, writing.tenant));
  });
}

function attempt(request: CollectionRequest, work: (writing: Writing) => Answer): Answer {
  const { call, tenant, collection } = request;
  const isIntune = collection.area !== 'Policy';
  const unapproved = isIntune && tenant.approvals.refusalOf(call);
  if (unapproved) return unapproved;
  try {
    const body = call.method === 'DELETE' ? {} : call.body;
    demand(isObject(body), 'The request needs a JSON object as its body.');
    if (!call.path.endsWith('/$ref')) checkOData(body);
    const rules = WRITE_RULES[collection.key] ?? {};
    return work({ tenant, collection, rules, method: call.method, body });
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    const { status, message } = error;
    return (isIntune ? intuneError : graphError)(status, CODES[status] ?? 'BadRequest', message);
  }
}

function demandAppMayWrite({ rules }: Writing, object: GraphObject): void {
  demand(!rules.delegatedOnly?.(object), 'Only a signed-in administrator can do this.', 403);
}

function demandWritable(writing: Writing, stored: GraphObject, below: string[]): void {
  demandAppMayWrite(writing, stored);
  const { builtIn } = writing.rules;
  if (!builtIn?.is(stored)) return;
  const isAllowed =
    below.length === 0
      ? builtIn.patchable && writing.method === 'PATCH'
      : builtIn.assignable && below[0] === 'assign';
  demand(isAllowed, 'A built-in object cannot be changed this way.');
}

function create(writing: Writing): Answer {
  demand(writing.method === 'POST', NO_ROUTE);
  demandAppMayWrite(writing, writing.body);
  return answerCreated(writing, created(writing));
}

function answerCreated(writing: Writing, draft: GraphObject): Answer {
  const { tenant, collection } = writing;
  const stored = commit(writing, draft);
  tenant.newcomers.add(textOf(stored.id), tenant.elapsed());
  return { status: 201, body: present(tenant, stored, collection, { expand: new Map() }, 'alone') };
}

function remove({ tenant, collection: { key }, rules }: Writing, object: GraphObject): Answer {
  rules.onDelete?.(object);
  tenant.lag.hide(key, textOf(object.id), object, tenant.readLag);
  tenant.objects(key).delete(textOf(object.id));
  return NO_CONTENT;
}

function commit({ tenant, collection: { key } }: Writing, draft: GraphObject): GraphObject {
  const before = tenant.objects(key).get(textOf(draft.id));
  const id = tenant.put(key, draft);
  tenant.lag.hide(key, id, before, tenant.readLag);
  return tenant.objects(key).get(id) ?? draft;
}

function writeBelow(writing: Writing, draft: GraphObject, path: string[], cast?: string): Answer {
  const [name = '', childId] = path;
  let answer = NO_CONTENT;
  const navigation = navigationOf(writing.collection.navigations, name);
  demand(!navigation?.needsCast || cast === typeOf(draft), NO_ROUTE);
  if (path.at(-1) === '$ref') writeLink(writing, draft, name, childId);
  else if (navigation) {
    answer = writeChild(writing, draft, name, childId);
  } else {
    const method = writing.rules.deletingActions?.includes(name) ? 'DELETE' : 'POST';
    demand(writing.method === method && childId === undefined, NO_ROUTE);
    act(writing, draft, name, cast);
  }
  commit(writing, draft);
  return answer;
}

function act(writing: Writing, draft: GraphObject, name: string, cast?: string): void {
  const { tenant, collection, rules, body } = writing;
  if (name === 'assign' && rules.assign !== false && collection.navigations.assignments) {
    demand(
      rules.assign?.cast ? cast === rules.assign.cast : !cast || cast === typeOf(draft),
      NO_ROUTE,
    );
    rules.beforeAssign?.(draft, body, tenant);
    return assign(draft, body, rules.assign);
  }
  const action = new Map(Object.entries(rules.actions ?? {})).get(name);
  demand(action, NO_ROUTE);
  action(draft, body, tenant);
}

function writeLink(writing: Writing, draft: GraphObject, name: string, childId?: string): void {
  const { tenant, collection, method, body } = writing;
  const navigation = navigationOf(collection.navigations, name);
  demand(navigation && (navigation.linksTo ?? name === 'categories'), NO_ROUTE);
  if (method === 'DELETE') {
    draft[name] = navigation.single
      ? null
      : objectsOf(draft[name]).filter(({ id }) => id !== childId);
    return;
  }
  demand(method === (navigation.single ? 'PUT' : 'POST'), NO_ROUTE);
  addLink(tenant, collection, draft, name, body['@odata.id']);
}

function writeChild(writing: Writing, draft: GraphObject, name: string, childId?: string): Answer {
  const { rules, method, body } = writing;
  const childRules = rules.children?.[name];
  const methods = childId === undefined ? ['POST'] : ['PATCH', 'DELETE'];
  demand(childRules && methods.includes(method), NO_ROUTE);
  const children = objectsOf(draft[name]);
  if (childId === undefined) {
    const child = childRules.accept(body, children, draft);
    draft[name] = [...children, child];
    return { status: 201, body: child };
  }

  const stored = children.find(({ id }) => id === childId);
  demand(stored, `None of the ${name} has the id ${childId}.`, 404);
  const siblings = children.filter((child) => child !== stored);
  if (method === 'DELETE') {
    draft[name] = siblings;
    return NO_CONTENT;
  }
  childRules.checkPatch?.(body);
  Object.assign(stored, childRules.accept({ ...stored, ...body }, siblings, draft), {
    id: childId,
  });
  return NO_CONTENT;
}

import { isObject, objectsWithin, typeOf, type GraphObject } from '../protocol';

/** Ends a write. Nothing of the write is kept. */
export class Refusal extends Error {
  constructor(
    message: string,
    readonly status = 400,
  ) {
    super(message);
  }
}

export function demand(condition: unknown, message: string, status?: number): asserts condition {
  if (!condition) throw new Refusal(message, status);
}

/** An action's parameter that must be a list of objects. */
export function listIn(body: GraphObject, name: string): GraphObject[] {
  const value = body[name];
  demand(Array.isArray(value) && value.every(isObject), `'${name}' must be a list of objects.`);
  return value;
}

export function optionalListIn(body: GraphObject, name: string): GraphObject[] {
  return (body[name] ?? null) === null ? [] : listIn(body, name);
}

export function demandParameters(body: GraphObject, names: string[]): void {
  const unknown = Object.keys(body).find((name) => !names.includes(name));
  demand(!unknown, `'${unknown}' is not a valid parameter. Expected: ${names.join(', ')}.`);
}

export function demandType(object: GraphObject): void {
  demand(typeOf(object), 'Cannot create an abstract class.');
}

const ANNOTATION = /^#|@odata\.(?!type$|bind$)|.@odata\.type$/;

/** Properties whose declared type is abstract, so that each value must name its own. */
const ABSTRACT = [
  'ipRanges',
  'mobileAppIdentifier',
  'omaSettings',
  'presentationValues',
  'runSchedule',
  'settingInstance',
  'settingsDelta',
  'simpleSettingValue',
];

/** What holds for every body, at every depth. */
export function checkOData(body: GraphObject): void {
  for (const [name, value] of objectsWithin(body).flatMap((part) => Object.entries(part))) {
    demand(!ANNOTATION.test(name), `The annotation '${name}' is not allowed in a request.`);
    if (ABSTRACT.includes(name)) [value].flat().filter(isObject).forEach(demandType);
  }
}

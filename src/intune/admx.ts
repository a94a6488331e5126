// Graph reads a template's definitions as expanded objects, but writes them as bindings.
import { isObject, textOf, type JsonObject } from './json';

export const DEFINITION_BINDING = 'definition@odata.bind';
export const PRESENTATION_BINDING = 'presentation@odata.bind';

export const BOUND_DEFINITION = /(?<=groupPolicyDefinitions\(')[^']+/;
const BOUND_PRESENTATION = /(?<=presentations\(')[^']+/;

export function definitionIdOf(definitionValue: JsonObject): string | null {
  return linkedId(definitionValue, 'definition', BOUND_DEFINITION);
}

export function presentationIdOf(presentationValue: JsonObject): string | null {
  return linkedId(presentationValue, 'presentation', BOUND_PRESENTATION);
}

/** What tells a definition from all others in any tenant, where imported ones get new ids. */
export function admxDefinitionName(definition: JsonObject): string | null {
  const name = textOf(definition.displayName);
  const scope = textOf(definition.classType) ?? '';
  return name && `${textOf(definition.categoryPath) ?? ''}\\${name} (${scope})`;
}

function linkedId(holder: JsonObject, property: string, bound: RegExp): string | null {
  const expanded = holder[property];
  const binding = textOf(holder[`${property}@odata.bind`]) ?? '';
  return (isObject(expanded) ? textOf(expanded.id) : null) ?? bound.exec(binding)?.[0] ?? null;
}

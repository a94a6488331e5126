import { definitionIdOf, isObject, objectsIn, presentationIdOf, textOf } from '../../intune';
import type { Fitted, JsonObject, Misfit } from '../../intune';
import { isNotFound, orFailure, GraphFailure } from '../failure';
import type { GraphClient } from '../graph-client';
import { pathTo } from '../paths';
import { DEFINITIONS } from '../reading/look-ups';

/**
 * Points an administrative template's values at this tenant's presentations. It also proves that
 * each definition exists before anything is written, so that no profile is left half built.
 */
export async function withLocalPresentations(
  client: GraphClient,
  original: JsonObject,
): Promise<Fitted> {
  const payload = structuredClone(original);
  const faults = await Promise.all(
    objectsIn(payload.definitionValues).map((value) => localise(client, value)),
  );
  return {
    payload,
    misfits: faults.flat().map((message): Misfit => ({ kind: 'refused', message })),
  };
}

/** Returns what the tenant lacks. */
async function localise(client: GraphClient, definitionValue: JsonObject): Promise<string[]> {
  const id = definitionIdOf(definitionValue);
  const offered = await orFailure(client.list(`${pathTo(DEFINITIONS, id)}/presentations`));
  if (isNotFound(offered)) return [`The tenant has no template setting ${id}.`];
  if (offered instanceof GraphFailure) throw offered;

  const { definition } = definitionValue;
  const name = isObject(definition) && textOf(definition.displayName);
  const faults: string[] = [];
  for (const value of objectsIn(definitionValue.presentationValues)) {
    const fieldId = presentationIdOf(value);
    if (offered.some((presentation) => presentation.id === fieldId)) continue;
    const label = isObject(value.presentation) ? textOf(value.presentation.label) : null;
    const [match, ...others] = offered.filter((field) => textOf(field.label) === label);
    if (match && others.length === 0) {
      value.presentation = match;
    } else {
      const setting = `The tenant's template setting ${name ? `"${name}"` : id}`;
      const byLabel = label ? `, nor a single one called "${label}"` : '';
      faults.push(`${setting} has no field with the id ${fieldId}${byLabel}.`);
    }
  }
  return faults;
}

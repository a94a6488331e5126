import { definitionIdOf, isObject, objectsIn, presentationIdOf, textOf } from '../../intune';
import type { JsonObject } from '../../intune';
import { isNotFound, orFailure, GraphFailure } from '../failure';
import type { GraphClient } from '../graph-client';
import { pathTo } from '../paths';
import { DEFINITIONS } from '../reading/look-ups';
import { refusal } from './refusals';

/**
 * Points an administrative template's values at this tenant's presentations. It also proves that
 * each definition exists before anything is written, so that no profile is left half built.
 */
export async function withLocalPresentations(
  client: GraphClient,
  original: JsonObject,
): Promise<JsonObject> {
  if (!Array.isArray(original.definitionValues)) return original;
  const payload = structuredClone(original);
  await Promise.all(objectsIn(payload.definitionValues).map((value) => localise(client, value)));
  return payload;
}

async function localise(client: GraphClient, definitionValue: JsonObject): Promise<void> {
  const id = definitionIdOf(definitionValue);
  const offered = await orFailure(client.list(`${pathTo(DEFINITIONS, id)}/presentations`));
  if (isNotFound(offered)) throw refusal(`The tenant has no template setting ${id}.`);
  if (offered instanceof GraphFailure) throw offered;

  for (const value of objectsIn(definitionValue.presentationValues)) {
    if (offered.some((presentation) => presentation.id === presentationIdOf(value))) continue;
    const label = isObject(value.presentation) ? textOf(value.presentation.label) : null;
    const [match, ...others] = offered.filter((field) => textOf(field.label) === label);
    if (!match || others.length > 0) {
      throw refusal(`The template setting ${id} has no single field called "${label ?? ''}".`);
    }
    value.presentation = match;
  }
}

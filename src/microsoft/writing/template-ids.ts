import { copyOf, isObject, objectsBelow, objectsIn, textOf, type JsonObject } from '../../intune';

const ID_PROPERTIES = ['settingInstanceTemplateId', 'settingValueTemplateId'];

/** Graph reads some of a template's ids out in another case than it takes them in. */
export function withTemplateSpelling(
  original: JsonObject,
  settingTemplates: JsonObject[],
): JsonObject {
  const spellings = spellingsIn(settingTemplates);
  const payload = copyOf(original);
  for (const part of objectsBelow(payload.settings)) {
    for (const property of ID_PROPERTIES) {
      const spelling = spellings.get(textOf(part[property])?.toLowerCase());
      if (spelling) part[property] = spelling;
    }
  }
  return payload;
}

/** By definition id. A template lists only some of what lies below a setting, so that is not judged. */
export function settingsNotIn(settingTemplates: JsonObject[], { settings }: JsonObject): string[] {
  const spellings = spellingsIn(settingTemplates);
  return objectsIn(settings)
    .map(({ settingInstance }) => settingInstance)
    .filter(isObject)
    .flatMap(({ settingDefinitionId, settingInstanceTemplateReference: reference }) => {
      const id = isObject(reference) ? textOf(reference.settingInstanceTemplateId) : null;
      return !id || spellings.has(id.toLowerCase()) ? [] : [textOf(settingDefinitionId) ?? id];
    });
}

function spellingsIn(settingTemplates: JsonObject[]): Map<string | undefined, string> {
  const ids = objectsBelow(settingTemplates).flatMap((part) =>
    ID_PROPERTIES.flatMap((property) => textOf(part[property]) ?? []),
  );
  return new Map(ids.map((id) => [id.toLowerCase(), id]));
}

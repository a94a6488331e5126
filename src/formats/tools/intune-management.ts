import { definitionIdOf, DIRECTORY, GROUP, guidIn, objectsIn, textOf, USER } from '../../intune';
import type { JsonObject, NamedReference } from '../../intune';
import { restoreValue } from './powershell';
import { ownerByName, type Tool } from './tool';

const SIDE_FILE = /^(.+)_(Settings|Assignments)$/i;

export const intuneManagement: Tool = {
  folders: {
    UpdatePolicies: 'deviceConfigurations',
    EnrollmentStatusPage: 'deviceEnrollmentConfigurations',
    CoManagementSettings: 'deviceEnrollmentConfigurations',
  },

  sideFile({ folders, stem }) {
    const [, name, property] = SIDE_FILE.exec(stem) ?? [];
    if (!name || !property) return null;
    return { property: property.toLowerCase(), owners: [ownerByName(folders, name)] };
  },

  adapt({ payload }) {
    for (const value of objectsIn(payload.definitionValues)) {
      const displayName = value['#Definition_displayName'];
      if (displayName !== undefined) {
        value.definition ??= {
          id: definitionIdOf(value),
          displayName,
          classType: value['#Definition_classType'] ?? null,
          categoryPath: value['#Definition_categoryPath'] ?? null,
        };
      }
      [value, ...objectsIn(value.presentationValues)].forEach(dropAddedKeys);
    }
    dropAddedKeys(payload);
  },
};

function dropAddedKeys(object: JsonObject): void {
  for (const key of Object.keys(object)) if (key.startsWith('#')) delete object[key];
}

export function namesInMigrationTable(body: JsonObject): NamedReference[] | null {
  if (!('TenantId' in body && 'Objects' in body)) return null;
  const entries = restoreValue('Objects', body.Objects ?? []);
  const objects = objectsIn([entries].flat()).flatMap((entry): NamedReference[] => {
    const id = textOf(entry.Id);
    const kind = textOf(entry.Type)?.toLowerCase() === USER ? USER : GROUP;
    return id ? [{ kind, id, name: textOf(entry.DisplayName), state: 'found' }] : [];
  });
  const id = guidIn(textOf(body.TenantId) ?? '');
  return id ? [...objects, { kind: DIRECTORY, id, name: '%tenantid%', state: 'found' }] : objects;
}

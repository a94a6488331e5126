import { findPolicyType, toSnapshot, type JsonObject, type Observation } from '../../src/intune';

export const graphType = (name: string) => ({ '@odata.type': `#microsoft.graph.${name}` });

export function snapshotOf(type: string, payload: JsonObject, rest: Partial<Observation> = {}) {
  return toSnapshot(findPolicyType(type)!, {
    identity: 'one',
    payload: { [findPolicyType(type)!.nameProperty]: 'Policy', ...payload },
    assignments: [],
    references: [],
    ...rest,
  });
}

export function catalogOf(instances: JsonObject[], rest: Partial<Observation> = {}) {
  const settings = instances.map((settingInstance, id) => ({ id: String(id), settingInstance }));
  return snapshotOf('configurationPolicies', { settings, settingCount: settings.length }, rest);
}

export const simple = (settingDefinitionId: string, value: string | number) => ({
  settingDefinitionId,
  simpleSettingValue: { value },
});

export const choice = (
  settingDefinitionId: string,
  value: string,
  children: JsonObject[] = [],
) => ({
  settingDefinitionId,
  choiceSettingValue: { value, children },
});

export const groups = (settingDefinitionId: string, ...entries: JsonObject[][]) => ({
  settingDefinitionId,
  groupSettingCollectionValue: entries.map((children) => ({ children })),
});

export const assignment = (kind: string, target: JsonObject = {}) => ({
  target: { ...graphType(`${kind}AssignmentTarget`), ...target },
});

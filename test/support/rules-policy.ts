import { settingInstance, settingsCatalogPolicy } from '../../src/simulator/samples';

/** A policy with a repeated group. Each word is an entry: a letter to name it, and maybe a port. */
export function rulesPolicy(entries: string) {
  const groupSettingCollectionValue = entries.split(' ').map(([name, port]) => ({
    children: [settingInstance('name', name), ...(port ? [settingInstance('port', +port)] : [])],
  }));
  const rules = { settingDefinitionId: 'rules', groupSettingCollectionValue };
  return settingsCatalogPolicy('Rules', {}, { settings: [{ settingInstance: rules }] });
}

import { assignedToAll, settingInstance, settingsCatalogPolicy } from '../../src/simulator';
import type { GraphObject, SimulatedTenant } from '../../src/simulator';

const CATALOG = 'configurationPolicies';
/** Shares no factor with the stock's cycle of sizes, so policies of every size are hit. */
const EVERY = 13;

type Drift = (microsoft: SimulatedTenant, id: string, policy: GraphObject) => string;

/** Each alters a tenant, and says what a compare must then find. */
const DRIFTS: readonly Drift[] = [
  function changeLastSetting(microsoft, id, policy) {
    const settings = policy.settings as { settingInstance: { settingDefinitionId: string } }[];
    const definitionId = settings.at(-1)?.settingInstance.settingDefinitionId ?? '';
    const changed = { settingInstance: settingInstance(definitionId, 'drifted') };
    microsoft.patch(CATALOG, id, { settings: [...settings.slice(0, -1), changed] });
    return `DIFFERENT ${String(policy.name)}`;
  },
  function reassign(microsoft, id, policy) {
    microsoft.patch(CATALOG, id, { assignments: [assignedToAll('Devices')] });
    return `DIFFERENT ${String(policy.name)}`;
  },
  function remove(microsoft, id, policy) {
    microsoft.objects(CATALOG).delete(id);
    return `MISSING ${String(policy.name)}`;
  },
  function addStray(microsoft, id) {
    const name = `Stray ${id}`;
    microsoft.put(CATALOG, settingsCatalogPolicy(name, { stray: 1 }, { assignments: [] }));
    return `UNEXPECTED ${name}`;
  },
];

/** Returns the findings to expect, each as its kind and its policy's name. */
export function plantDrift(microsoft: SimulatedTenant): string[] {
  return [...microsoft.objects(CATALOG)]
    .filter((_, index) => index % EVERY === 0)
    .flatMap(([id, policy], turn) => DRIFTS[turn % DRIFTS.length]?.(microsoft, id, policy) ?? []);
}

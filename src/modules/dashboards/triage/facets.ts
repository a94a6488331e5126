import type { Viewpoint } from '../../navigation';
import type { Standing } from '../standing/standing.loader';
import { COMPARE_LABELS, CONCERN_LABELS, POSTURE_BADGES, RECOVERY_LABELS } from '../wording/labels';
import type { TenantFacet, TenantFacetOption } from './facet.type';
import type { TenantTriage } from './tenant-list.type';
import { matchesTriage, registryDestination, triageOf, type RegistryView } from './triage';

interface Facet {
  key: keyof TenantTriage;
  label: string;
  values: [value: string, label: string][];
}

const FACETS: Facet[] = [
  {
    key: 'backupPosture',
    label: 'Backup',
    values: Object.entries(POSTURE_BADGES).map(([posture, { label }]) => [posture, label]),
  },
  { key: 'recoveryEvidence', label: 'Recovery', values: Object.entries(RECOVERY_LABELS) },
  { key: 'comparePosture', label: 'Baseline', values: Object.entries(COMPARE_LABELS) },
  { key: 'concerns', label: 'Concern', values: Object.entries(CONCERN_LABELS) },
];

export function facetsOf(
  viewpoint: Viewpoint,
  workspaceId: string,
  standings: readonly Standing[],
  { triage, worstFirst }: RegistryView,
): TenantFacet[] {
  function optionOf(key: Facet['key'], value: string, label: string): TenantFacetOption {
    const selected: readonly string[] = triage[key] ?? [];
    const isSelected = selected.includes(value);
    const toggled = isSelected ? selected.filter((it) => it !== value) : [...selected, value];
    const alone = { ...triage, [key]: [value] };
    return {
      label,
      isSelected,
      count: standings.filter((standing) => matchesTriage(standing, alone)).length,
      destination: registryDestination(viewpoint, workspaceId, label, {
        triage: triageOf({ ...triage, [key]: toggled }),
        worstFirst,
      }),
    };
  }

  return FACETS.map(({ key, label, values }) => {
    const occurs = (value: string): boolean =>
      standings.some((standing) => matchesTriage(standing, { [key]: [value] }));
    const options = values.flatMap(([value, name]) => {
      const option = optionOf(key, value, name);
      return option.isSelected || occurs(value) ? [option] : [];
    });
    return { filterField: key, label, options };
  }).filter(({ options }) => options.length > 0);
}

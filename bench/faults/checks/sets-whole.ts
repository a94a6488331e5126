import { toGlobalId } from '../../../src/platform/ids';
import { STOCKED_TYPES, type Customer } from '../customer';
import type { Ordeal } from '../ordeal';
import { contentOf, targetsOf, type PolicyLife } from '../truth';
import { unless, type Check } from './check';

const SET = `query ($id: ID!) {
  set: backupSet(id: $id) {
    source itemCount policyTypes createdAt
    tenant { id }
    operationRun { startedAt }
    quality: qualitySummary { hasDegradations }
    items(first: 200) {
      nodes {
        policyType payload assignments
        policyVersion { externalId }
        quality { hasDegradations }
      }
    }
  }
}`;

interface Item {
  policyType: string;
  payload: object;
  assignments: unknown;
  policyVersion: { externalId: string };
  quality: { hasDegradations: boolean };
}

interface BackupSet {
  source: string;
  itemCount: number;
  policyTypes: string[];
  createdAt: string;
  tenant: { id: string };
  operationRun: { startedAt: string };
  quality: { hasDegradations: boolean };
  items: { nodes: Item[] };
}

/** Reads each set as its owner would, and holds it against what the tenant really was. */
export const setsWhole: Check = async (ordeal) => {
  const { rows } = await ordeal.installation.sql.query<{ id: string; uploadId: string | null }>(
    `SELECT stored.id, run.input ->> 'uploadId' AS "uploadId"
     FROM backup_sets stored JOIN operation_runs run ON run.id = stored.operation_run_id`,
  );
  const violations: string[] = [];
  let [vouched, degraded] = [0, 0];
  for (const { id, uploadId } of rows) {
    const variables = { id: toGlobalId('BackupSet', id) };
    const { set } = await ordeal.api.send<{ set: BackupSet }>(SET, variables);
    vouched += set.items.nodes.filter(({ quality }) => !quality.hasDegradations).length;
    degraded += Number(set.quality.hasDegradations);
    violations.push(...flawsOf(ordeal, set, uploadId).map((flaw) => `Set ${id}: ${flaw}`));
  }
  return {
    seen: `${rows.length} sets, ${degraded} of them marked as degraded; ${vouched} policies compared`,
    violations: [...violations, ...unless(degraded > 0, 'No fault reached a set.')],
  };
};

function flawsOf({ customers, load }: Ordeal, set: BackupSet, uploadId: string | null): string[] {
  const { truth } = customers.find(({ id }) => id === set.tenant.id) as Customer;
  const items = set.items.nodes;
  // An export shows the tenant as it was before the import began.
  const from = uploadId ? 0 : Date.parse(set.operationRun.startedAt);
  const until = Date.parse(set.createdAt);
  const uploaded = uploadId && load.uploadSizes.get(toGlobalId('Upload', uploadId));

  function flawsOfItem({ policyVersion: { externalId: id }, ...item }: Item): string[] {
    if (item.quality.hasDegradations) {
      return unless(set.quality.hasDegradations, `it hides that ${id} is degraded.`);
    }
    if (!STOCKED_TYPES.includes(item.policyType)) return [];
    const states = truth.lives.get(id)?.states.filter((it) => it.from <= until && it.until >= from);
    const [content, targets] = [contentOf(item.payload), targetsOf(item.assignments)];
    return [
      ...unless(Boolean(states?.some((it) => it.content === content)), `${id} was not ${content}.`),
      ...unless(Boolean(states?.some((it) => it.targets === targets)), `${id} is misassigned.`),
    ];
  }

  const held = new Set(items.map(({ policyVersion }) => policyVersion.externalId));
  const isOwed = ({ type, states }: PolicyLife): boolean =>
    set.policyTypes.includes(type) &&
    states.some((state) => state.from < from) &&
    states.some((state) => state.until > until);
  const absent = [...truth.lives.values()].filter((life) => isOwed(life) && !held.has(life.id));
  const hasEveryType = STOCKED_TYPES.every((type) => set.policyTypes.includes(type));

  return [
    ...unless(items.length === (uploaded ?? set.itemCount), 'it has too many or too few items.'),
    ...unless(
      set.source !== 'LIVE' || hasEveryType || set.quality.hasDegradations,
      'it lacks a type and does not say so.',
    ),
    ...absent.map(({ id }) => `it lacks ${id}.`),
    ...items.flatMap(flawsOfItem),
  ];
}

import { z } from 'zod';
import type { Connection } from '../../platform/paging/page';
import { parseInput } from '../../platform/validation';
import { backupHealthOf } from '../backup-health';
import type { Context, PageArgs } from '../core';
import { tenants, type Tenant } from '../tenants';
import type { SettingIndexEntry } from './setting-index.entity';
import { matchingEntries, searchBasisOf } from './setting-search.loader';
import type { SettingMatch, SettingSearch, SettingSearchArgs } from './setting-search.type';
import { termOf, termsOf } from './terms';

const questionSchema = z.object({
  setting: z.string().trim().min(1, 'must not be empty'),
  value: z.string().nullish(),
});

export async function searchSettings(
  context: Context,
  workspaceId: string,
  args: SettingSearchArgs,
): Promise<SettingSearch> {
  const term = termOf(parseInput(questionSchema, args));
  const asked = await activeTenants(context, workspaceId, args.tenantIds);
  const bases = await Promise.all(asked.map((tenant) => searchBasisOf(context, tenant)));
  const searched = bases.flatMap(({ tenant, set, isIndexed }) =>
    set && isIndexed ? [{ tenant, set }] : [],
  );
  const isPartial = await Promise.all(searched.map(({ tenant }) => isKnownInPart(context, tenant)));
  const [oldestCapturedAt = null] = searched
    .map(({ set }) => set.completedAt)
    .sort((a, b) => a.getTime() - b.getTime());
  const idsOf = (some: { tenant: Tenant }[]): string[] => some.map(({ tenant }) => tenant.id);

  return {
    workspaceId,
    term,
    searchedSets: searched.map(({ set }) => set),
    searchedTenantCount: searched.length,
    unsearchedTenantCount: asked.length - searched.length,
    tenantIds: {
      withoutBackup: idsOf(bases.filter(({ set }) => !set)),
      notIndexed: idsOf(bases.filter(({ set, isIndexed }) => set && !isIndexed)),
      searchedInPart: idsOf(searched.filter((_, position) => isPartial[position])),
    },
    oldestCapturedAt,
  };
}

export function matchesOf(
  context: Context,
  search: SettingSearch,
  args: PageArgs,
): Connection<SettingMatch> {
  const setIds = search.searchedSets.map(({ id }) => id);
  const { term, workspaceId } = search;
  const entries = matchingEntries(context, workspaceId, { ...args, term, setIds });
  const readPage: Connection<SettingMatch>['page'] = async () => {
    const page = await entries.page();
    const edges = page.edges.map(({ cursor, node }) => ({ cursor, node: matchOf(search, node) }));
    return { ...page, edges };
  };
  let page: ReturnType<typeof readPage> | undefined;
  return { count: () => entries.count(), page: () => (page ??= readPage()) };
}

function matchOf({ term, searchedSets }: SettingSearch, entry: SettingIndexEntry): SettingMatch {
  const backupSet = searchedSets.find(({ tenantId }) => tenantId === entry.tenantId);
  if (!backupSet) throw new Error(`PolicyVersion ${entry.id} is in no backup that was searched.`);
  return {
    tenantId: entry.tenantId,
    policyVersionId: entry.id,
    backupSet,
    capturedAt: backupSet.completedAt,
    settings: entry.settings
      .filter((setting) => termsOf(setting).includes(term))
      .map(({ path, value, withheld }) => ({
        path,
        value,
        isSecret: withheld === 'secret',
        isTooLong: withheld === 'long',
      })),
  };
}

function activeTenants(
  context: Context,
  workspaceId: string,
  globalIds: readonly string[] | null | undefined,
): Promise<Tenant[]> {
  const query = tenants
    .visible(context)
    .andWhere('tenant.workspaceId = :workspaceId AND tenant.archivedAt IS NULL', { workspaceId });
  const ids = globalIds?.map((id) => tenants.localId(id)) ?? [];
  return (ids.length > 0 ? query.andWhere('tenant.id = ANY(:ids)', { ids }) : query).getMany();
}

async function isKnownInPart(context: Context, tenant: Tenant): Promise<boolean> {
  const { coversAllPolicyTypes, qualitySummary } = await backupHealthOf(context, tenant);
  return !coversAllPolicyTypes || qualitySummary?.hasDegradations === true;
}

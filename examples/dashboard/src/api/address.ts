// Reads a `Destination.url` back into variables. Anyone can edit an address, so it is parsed.
import { useParams, useSearchParams } from 'react-router';
import { z } from 'zod';
import * as api from './generated';

/** `id` is the last id in the path, and `after` the page of the screen's list. */
export function useAddress(): { id: string; after: string | null } {
  const { workspace, tenant, record } = useParams();
  const [query] = useSearchParams();
  return { id: record ?? tenant ?? workspace ?? '', after: query.get('after') };
}

export function useFilter<Filter>(shape: z.ZodType<Filter>): Filter {
  const [query] = useSearchParams();
  try {
    return shape.parse(JSON.parse(query.get('filter') ?? '{}'));
  } catch {
    throw new Error('The filter in this address is not valid.');
  }
}

export function useTenantOrder(): api.TenantOrder | null {
  const [query] = useSearchParams();
  const field = Object.values(api.TenantOrderField).find((it) => it === query.get('order'));
  return field ? { field } : null;
}

// Strict, because a condition that was dropped would show another list than the link promised.

export const tenantFilter: z.ZodType<api.TenantFilter> = z
  .strictObject({
    backupPosture: z.enum(api.BackupPosture).array(),
    recoveryEvidence: z.enum(api.RecoveryEvidenceState).array(),
    comparePosture: z.enum(api.GovernanceStateFamily).array(),
    concerns: z.enum(api.TenantConcern).array(),
  })
  .partial();

export const findingFilter: z.ZodType<api.FindingFilter> = z
  .strictObject({
    tab: z.enum(api.FindingTab),
    status: z.enum(api.FindingStatus),
    exceptStatus: z.enum(api.FindingStatus),
    findingType: z.enum(api.FindingType),
    changeKind: z.enum(api.FindingChangeKind),
    governanceValidity: z.enum(api.GovernanceValidity),
    highSeverity: z.boolean(),
    isStillPresent: z.boolean(),
  })
  .partial();

export const runFilter: z.ZodType<api.OperationRunFilter> = z
  .strictObject({
    tab: z.enum(api.OperationRunTab),
    types: z.enum(api.OperationRunType).array(),
    statuses: z.enum(api.OperationRunStatus).array(),
    outcomes: z.enum(api.OperationRunOutcome).array(),
    tenantIds: z.string().array(),
    needsAttention: z.boolean(),
  })
  .partial();

export const alertFilter: z.ZodType<api.AlertDeliveryFilter> = z
  .strictObject({ tenantIds: z.string().array(), recentlyFailed: z.boolean() })
  .partial();

import { Args, Ctx, FieldResolver, Mutation, Resolver, Root } from 'type-graphql';
import { findPolicyType } from '../../intune';
import type { Connection } from '../../platform/paging/page';
import { Input, type Context } from '../core';
import { OperationRun, operationRuns } from '../operations';
import { permissionsBehind } from '../policies';
import { ReasonResolutionEnvelope, resolveReason } from '../reasons';
import { Tenant } from '../tenants';
import { coverageOf } from './coverage/coverage.loader';
import { TenantCoverageTruth, TenantCoverageTypeTruth } from './coverage/coverage.type';
import { InventoryItem } from './inventory-item.entity';
import { inventoryOfTenant } from './inventory-item.loader';
import {
  InventoryItemConnection,
  InventoryItemListArgs,
  StartInventorySyncInput,
  StartInventorySyncPayload,
} from './inventory-item.type';
import { startInventorySync } from './start-inventory-sync';

@Resolver(() => Tenant)
export class TenantInventoryResolver {
  @FieldResolver(() => InventoryItemConnection, {
    nullable: true,
    description: 'What inventory syncs have seen in it. Needs `READ_POLICIES`.',
  })
  inventoryItems(
    @Root() tenant: Tenant,
    @Args() args: InventoryItemListArgs,
    @Ctx() context: Context,
  ): Connection<InventoryItem> {
    return inventoryOfTenant(context, tenant.id, args);
  }

  @FieldResolver(() => TenantCoverageTruth, {
    description: 'Which policy types are accounted for.',
  })
  coverage(@Root() tenant: Tenant, @Ctx() context: Context): Promise<TenantCoverageTruth> {
    return coverageOf(context, tenant);
  }

  @Mutation(() => StartInventorySyncPayload, {
    description: "Lists a connected tenant's policies, without their content. Needs `RUN_SYNCS`.",
  })
  async startInventorySync(
    @Input(() => StartInventorySyncInput) input: StartInventorySyncInput,
    @Ctx() context: Context,
  ): Promise<StartInventorySyncPayload> {
    return { operationRun: await startInventorySync(context, input) };
  }
}

@Resolver(() => InventoryItem)
export class InventoryItemResolver {
  @FieldResolver(() => String, {
    nullable: true,
    description: "Its type's category in the catalog.",
  })
  category(@Root() item: InventoryItem): string | null {
    return findPolicyType(item.policyType)?.category ?? null;
  }

  @FieldResolver(() => OperationRun, {
    nullable: true,
    description: 'The sync that last saw it, for as long as that is kept.',
  })
  lastSeenRun(@Root() item: InventoryItem, @Ctx() context: Context): Promise<OperationRun | null> {
    return operationRuns.load(context, item.lastSeenRunId);
  }
}

@Resolver(() => TenantCoverageTypeTruth)
export class CoverageRowResolver {
  @FieldResolver(() => ReasonResolutionEnvelope, {
    nullable: true,
    description: '`basisErrorCode`, translated.',
  })
  reason(
    @Root() row: TenantCoverageTypeTruth,
    @Ctx() context: Context,
  ): ReasonResolutionEnvelope | null {
    const code = row.basisErrorCode;
    const place = { ...row, missingPermissions: permissionsBehind(row.type, code) };
    return code === null ? null : resolveReason(context, code, place);
  }
}

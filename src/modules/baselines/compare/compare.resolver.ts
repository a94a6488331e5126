import { Ctx, Mutation, Resolver } from 'type-graphql';
import { Input, type Context } from '../../core';
import {
  CompareBaselineInput,
  CompareBaselinePayload,
  CompareBaselineTenantsInput,
  CompareBaselineTenantsPayload,
  PrepareFindingRestoreInput,
  PrepareFindingRestorePayload,
} from './compare.type';
import { prepareFindingRestore } from './restore-findings';
import { compareBaseline, compareBaselineTenants } from './start-compare';

@Resolver()
export class CompareResolver {
  @Mutation(() => CompareBaselinePayload, {
    description:
      'Compares a tenant with its baseline and updates its findings. Needs `RUN_COMPARES`.',
  })
  async compareBaseline(
    @Input(() => CompareBaselineInput) input: CompareBaselineInput,
    @Ctx() context: Context,
  ): Promise<CompareBaselinePayload> {
    return { operationRun: await compareBaseline(context, input) };
  }

  @Mutation(() => CompareBaselineTenantsPayload, {
    description: "Compares all of a baseline's visible, active tenants. Needs `RUN_COMPARES`.",
  })
  async compareBaselineTenants(
    @Input(() => CompareBaselineTenantsInput) input: CompareBaselineTenantsInput,
    @Ctx() context: Context,
  ): Promise<CompareBaselineTenantsPayload> {
    return { operationRuns: await compareBaselineTenants(context, input) };
  }

  @Mutation(() => PrepareFindingRestorePayload, {
    description:
      "Drafts a restore of the baseline's version of missing and different policies of one " +
      'tenant. Nothing is written yet. Needs `PREPARE_RESTORES`.',
  })
  async prepareFindingRestore(
    @Input(() => PrepareFindingRestoreInput) input: PrepareFindingRestoreInput,
    @Ctx() context: Context,
  ): Promise<PrepareFindingRestorePayload> {
    return { restoreRun: await prepareFindingRestore(context, input) };
  }
}

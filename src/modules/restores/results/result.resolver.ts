import { Ctx, FieldResolver, Resolver, Root } from 'type-graphql';
import type { Context } from '../../core';
import { OperationRun } from '../../operations';
import { Tenant } from '../../tenants';
import { restoreContinuationOf } from './continuation';
import { recoveryEvidenceOf } from './recovery-evidence';
import { RestoreOperationContinuation, TenantRecoveryEvidence } from './result.type';

@Resolver(() => Tenant)
export class RecoveryEvidenceResolver {
  @FieldResolver(() => TenantRecoveryEvidence, { description: 'What its restores have shown.' })
  recoveryEvidence(
    @Root() tenant: Tenant,
    @Ctx() context: Context,
  ): Promise<TenantRecoveryEvidence> {
    return recoveryEvidenceOf(context, tenant);
  }
}

@Resolver(() => OperationRun)
export class RestoreContinuationResolver {
  @FieldResolver(() => RestoreOperationContinuation, {
    nullable: true,
    description: 'The restore that it checked, previewed or executed. Null for other work.',
  })
  restoreContinuation(
    @Root() run: OperationRun,
    @Ctx() context: Context,
  ): Promise<RestoreOperationContinuation | null> {
    return restoreContinuationOf(context, run);
  }
}

import { Arg, Ctx, FieldResolver, ID, Resolver, Root } from 'type-graphql';
import type { Context } from '../core';
import { OperationRun } from '../operations';
import { describeRun } from './detail/describe-run';
import { OperationRunDetail } from './detail/detail.type';
import { factsOfRun } from './run-facts.loader';
import { summariseRun } from './summary/summarise-run';
import { GovernanceRunDiagnosticSummary } from './summary/summary.type';

@Resolver(() => OperationRun)
export class RunDiagnosticsResolver {
  @FieldResolver(() => OperationRunDetail, { description: 'What it means, laid out as a page.' })
  detail(
    @Root() run: OperationRun,
    @Ctx() context: Context,
    @Arg('selectedTenantId', () => ID, {
      nullable: true,
      description: "The tenant that the viewer is working in. Another tenant's run gets a banner.",
    })
    selectedTenantId?: string | null,
  ): Promise<OperationRunDetail> {
    return describeRun(context, run, selectedTenantId ?? null);
  }

  @FieldResolver(() => GovernanceRunDiagnosticSummary, {
    nullable: true,
    description: 'For a baseline capture, compare, evidence snapshot, review or pack. Else null.',
  })
  async diagnosticSummary(
    @Root() run: OperationRun,
    @Ctx() context: Context,
  ): Promise<GovernanceRunDiagnosticSummary | null> {
    return summariseRun(context, await factsOfRun(context, run));
  }
}

import { Ctx, FieldResolver, Resolver, Root } from 'type-graphql';
import type { Context } from '../core';
import { OperationRun, operationRuns } from '../operations';
import { tenantFieldOf } from '../tenants';
import type { TenantArtifact } from './artifact.entity';
import { truthFieldsOf } from './truth/truth.resolver';
import type { ArtifactTruthEnvelope } from './truth/truth.type';

function runOf(context: Context, artifact: TenantArtifact): Promise<OperationRun | null> {
  return operationRuns.load(context, artifact.operationRunId);
}

/** Gives a type its `tenant`, `operationRun`, `artifactTruth` and `operatorExplanation`. */
export function artifactFieldsOf<Artifact extends TenantArtifact>(
  type: new () => Artifact,
  truthOf: (
    context: Context,
    artifact: Artifact,
  ) => ArtifactTruthEnvelope | Promise<ArtifactTruthEnvelope>,
): (new () => object)[] {
  @Resolver(() => type)
  class RunFieldResolver {
    @FieldResolver(() => OperationRun, {
      nullable: true,
      description: 'The run that made it, for as long as that is kept.',
    })
    operationRun(
      @Root() artifact: Artifact,
      @Ctx() context: Context,
    ): Promise<OperationRun | null> {
      return runOf(context, artifact);
    }
  }
  return [RunFieldResolver, tenantFieldOf(type), truthFieldsOf(type, truthOf, runOf)];
}

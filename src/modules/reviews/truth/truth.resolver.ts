import { Ctx, FieldResolver, Resolver, Root } from 'type-graphql';
import type { Context } from '../../core';
import type { OperationRun } from '../../operations';
import { ReasonResolutionEnvelope } from '../../reasons';
import { explainTruth, reasonOfTruth } from './explain-truth';
import { ArtifactTruthEnvelope, OperatorExplanationPattern } from './truth.type';

@Resolver(() => ArtifactTruthEnvelope)
export class ArtifactTruthResolver {
  @FieldResolver(() => ReasonResolutionEnvelope, {
    nullable: true,
    description: 'The gravest cause of what falls short. Null if nothing does.',
  })
  reason(
    @Root() truth: ArtifactTruthEnvelope,
    @Ctx() context: Context,
  ): ReasonResolutionEnvelope | null {
    return reasonOfTruth(context, truth);
  }
}

type Truth = ArtifactTruthEnvelope | Promise<ArtifactTruthEnvelope>;

/** Gives an artifact's type its `artifactTruth` and `operatorExplanation`. */
export function truthFieldsOf<Artifact extends object>(
  type: new () => Artifact,
  truthOf: (context: Context, artifact: Artifact) => Truth,
  runOf: (context: Context, artifact: Artifact) => Promise<OperationRun | null>,
): new () => object {
  @Resolver(() => type)
  class TruthFieldsResolver {
    @FieldResolver(() => ArtifactTruthEnvelope, { description: 'What it is good for now.' })
    async artifactTruth(
      @Root() artifact: Artifact,
      @Ctx() context: Context,
    ): Promise<ArtifactTruthEnvelope> {
      return truthOf(context, artifact);
    }

    @FieldResolver(() => OperatorExplanationPattern, {
      description: 'What `artifactTruth` means, and what to do next.',
    })
    async operatorExplanation(
      @Root() artifact: Artifact,
      @Ctx() context: Context,
    ): Promise<OperatorExplanationPattern> {
      const [truth, run] = await Promise.all([
        truthOf(context, artifact),
        runOf(context, artifact),
      ]);
      return explainTruth(context, truth, run?.outcome ?? null);
    }
  }
  return TruthFieldsResolver;
}

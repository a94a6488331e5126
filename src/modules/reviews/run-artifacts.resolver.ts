import { Ctx, FieldResolver, Resolver, Root } from 'type-graphql';
import type { Context } from '../core';
import { OperationRun } from '../operations';
import { EvidenceSnapshot } from './evidence/evidence-snapshot.entity';
import { ReviewPack } from './packs/review-pack.entity';
import { TenantReview } from './review/tenant-review.entity';
import { artifactOfRun } from './truth/truth.loader';

const madeBy = (noun: string): { nullable: true; description: string } => ({
  nullable: true,
  description: `The ${noun} that it made, if any. Needs \`READ_REVIEWS\`.`,
});

async function recordOf<Row>(
  context: Context,
  run: OperationRun,
  type: new () => Row,
): Promise<Row | null> {
  const record = (await artifactOfRun(context, run))?.record;
  return record instanceof type ? record : null;
}

@Resolver(() => OperationRun)
export class RunArtifactsResolver {
  @FieldResolver(() => EvidenceSnapshot, madeBy('evidence snapshot'))
  evidenceSnapshot(
    @Root() run: OperationRun,
    @Ctx() context: Context,
  ): Promise<EvidenceSnapshot | null> {
    return recordOf(context, run, EvidenceSnapshot);
  }

  @FieldResolver(() => TenantReview, madeBy('review'))
  tenantReview(@Root() run: OperationRun, @Ctx() context: Context): Promise<TenantReview | null> {
    return recordOf(context, run, TenantReview);
  }

  @FieldResolver(() => ReviewPack, madeBy('review pack'))
  reviewPack(@Root() run: OperationRun, @Ctx() context: Context): Promise<ReviewPack | null> {
    return recordOf(context, run, ReviewPack);
  }
}

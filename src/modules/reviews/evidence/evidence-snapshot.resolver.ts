import { Arg, Args, Ctx, FieldResolver, ID, Mutation, Query, Resolver, Root } from 'type-graphql';
import type { Connection } from '../../../platform/paging/page';
import { DateTime, Input, PageArgs, type Context } from '../../core';
import { Tenant } from '../../tenants';
import { firstStaleAt } from './evidence-part';
import { readPart } from './evidence-part.type';
import { EvidenceSnapshot } from './evidence-snapshot.entity';
import { evidenceOfTenant, evidenceSnapshots } from './evidence-snapshot.loader';
import {
  EvidenceDimension,
  EvidenceSnapshotConnection,
  GenerateEvidenceSnapshotInput,
  GenerateEvidenceSnapshotPayload,
} from './evidence-snapshot.type';
import { generateEvidenceSnapshot } from './generate-evidence';

@Resolver(() => EvidenceSnapshot)
export class EvidenceSnapshotResolver {
  @Query(() => EvidenceSnapshot, {
    nullable: true,
    description: 'An evidence snapshot, or null if out of scope. Needs `READ_REVIEWS`.',
  })
  evidenceSnapshot(
    @Arg('id', () => ID, { description: "The snapshot's id." }) id: string,
    @Ctx() context: Context,
  ): Promise<EvidenceSnapshot | null> {
    return evidenceSnapshots.find(context, id);
  }

  @FieldResolver(() => [EvidenceDimension], { description: 'All seven, in a fixed order.' })
  dimensions(@Root() snapshot: EvidenceSnapshot, @Ctx() context: Context): EvidenceDimension[] {
    return snapshot.frozenDimensions.map((part) => readPart(context, snapshot, part));
  }

  @FieldResolver(() => DateTime, {
    description: 'When its first dimension goes, or went, out of date.',
  })
  staleAt(@Root() snapshot: EvidenceSnapshot): Date {
    return firstStaleAt(snapshot.frozenDimensions) ?? snapshot.createdAt;
  }

  @Mutation(() => GenerateEvidenceSnapshotPayload, {
    description:
      'Freezes what is stored about a tenant, without calling Microsoft. Needs `PREPARE_REVIEWS`.',
  })
  async generateEvidenceSnapshot(
    @Input(() => GenerateEvidenceSnapshotInput) input: GenerateEvidenceSnapshotInput,
    @Ctx() context: Context,
  ): Promise<GenerateEvidenceSnapshotPayload> {
    return { operationRun: await generateEvidenceSnapshot(context, input) };
  }
}

@Resolver(() => Tenant)
export class TenantEvidenceResolver {
  @FieldResolver(() => EvidenceSnapshotConnection, {
    nullable: true,
    description: "The tenant's evidence snapshots, newest first. Needs `READ_REVIEWS`.",
  })
  evidenceSnapshots(
    @Root() tenant: Tenant,
    @Args() args: PageArgs,
    @Ctx() context: Context,
  ): Connection<EvidenceSnapshot> {
    return evidenceOfTenant(context, tenant.id, args);
  }
}

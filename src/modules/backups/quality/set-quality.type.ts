import { Field, Int, ObjectType } from 'type-graphql';
import { QualityVerdict } from '../../policies';

@ObjectType({ description: 'How well a backup set was captured. It names no policy.' })
export class BackupSetQualitySummary extends QualityVerdict {
  @Field(() => Int, { description: 'Items in the set.' })
  totalItems!: number;

  @Field(() => Int, { description: 'Items that fall short in any way, each counted once.' })
  degradedItemCount!: number;

  @Field(() => Int, { description: 'Items whose settings are missing in whole or part.' })
  metadataOnlyCount!: number;

  @Field(() => Int, { description: 'Items whose assignments could not be read.' })
  assignmentIssueCount!: number;

  @Field(() => Int, { description: 'Items assigned to a group or filter that is gone.' })
  orphanedAssignmentCount!: number;

  @Field(() => Int, { description: 'Items with values that cannot be trusted.' })
  integrityWarningCount!: number;

  @Field(() => Int, { description: 'Items of which nothing shows whether they are whole.' })
  unknownQualityCount!: number;

  @Field(() => Int, { description: 'Types that could not be read. Their policies are unknown.' })
  failedTypeCount!: number;

  @Field(() => Int, { description: 'Files of an import that could not be read.' })
  unreadableFileCount!: number;

  @Field(() => String, { description: 'What even a clean summary does not prove.' })
  positiveClaimBoundary!: string;
}

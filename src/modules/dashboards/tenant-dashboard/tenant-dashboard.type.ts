import { Field, Int, ObjectType } from 'type-graphql';
import { BackupHealthDashboardSignal } from '../../backup-health';
import { BaselineCompareSummaryAssessment } from '../../baselines';
import { defineEnum, Tone } from '../../core';
import { Destination } from '../../navigation';
import { TenantRecoveryEvidence } from '../../restores';
import { AttentionFamily, AttentionItem } from '../standing/concern.type';

export enum FindingUniverse {
  NEW_DRIFT_ONLY = 'NEW_DRIFT_ONLY',
  OPEN_DRIFT = 'OPEN_DRIFT',
  ACTIVE_FINDINGS = 'ACTIVE_FINDINGS',
}

defineEnum(FindingUniverse, 'FindingUniverse', 'The findings among which a KPI counts.', {
  NEW_DRIFT_ONLY: 'Drift with the status `NEW`.',
  OPEN_DRIFT: 'Open drift.',
  ACTIVE_FINDINGS: 'Open findings of any type.',
});

export enum SeverityUniverse {
  HIGH_AND_CRITICAL = 'HIGH_AND_CRITICAL',
}

defineEnum(SeverityUniverse, 'SeverityUniverse', 'The severities that a KPI counts.', {
  HIGH_AND_CRITICAL: 'High and critical.',
});

@ObjectType({ description: 'One count, and the list of what it counts.' })
export class DashboardKpi {
  @Field(() => String, { description: 'Stable, such as `new_drift`.' })
  key!: string;

  @Field(() => String, { description: 'What is counted.' })
  label!: string;

  @Field(() => Int, { description: "The `totalCount` of the destination's list." })
  count!: number;

  @Field(() => AttentionFamily, { description: '`FINDINGS` or `OPERATIONS`.' })
  problemFamily!: AttentionFamily;

  @Field(() => FindingUniverse, {
    nullable: true,
    description: 'The findings among which it counts. Null for a count of runs.',
  })
  findingUniverse?: FindingUniverse;

  @Field(() => SeverityUniverse, {
    nullable: true,
    description: 'The severities that it counts. Null if severity plays no part.',
  })
  severityUniverse?: SeverityUniverse;

  @Field(() => Tone, { description: 'How to show it. Zero is neutral: it proves no health.' })
  tone!: Tone;

  @Field(() => Destination, { description: 'The list. If disabled, it says why.' })
  destination!: Destination;
}

@ObjectType({ description: 'One problem of the tenant, and where to go for it.' })
export class TenantAttentionItem extends AttentionItem {
  @Field(() => String, { description: 'Stable and unique, such as `overdue_findings`.' })
  key!: string;

  @Field(() => AttentionFamily, { description: 'What it is about.' })
  problemFamily!: AttentionFamily;
}

@ObjectType({ description: 'A good word that the evidence supports. It speaks for one family.' })
export class DashboardHealthyCheck {
  @Field(() => AttentionFamily, { description: 'What it is about.' })
  family!: AttentionFamily;

  @Field(() => String, { description: 'The claim.' })
  title!: string;

  @Field(() => String, { description: 'Its grounds, or its limits.' })
  body!: string;
}

@ObjectType({ description: 'Where one tenant stands, and what to do about it.' })
export class TenantDashboard {
  workspaceId!: string;
  tenantId!: string;

  @Field(() => [DashboardKpi], { description: 'Counts of findings and of runs.' })
  kpis!: DashboardKpi[];

  @Field(() => [TenantAttentionItem], { description: 'Every problem, gravest first.' })
  attentionItems!: TenantAttentionItem[];

  @Field(() => [DashboardHealthyCheck], { description: 'What may be called healthy.' })
  healthyChecks!: DashboardHealthyCheck[];

  @Field(() => BackupHealthDashboardSignal, { description: 'Backup health as one tile.' })
  backupHealthSignal!: BackupHealthDashboardSignal;

  @Field(() => TenantRecoveryEvidence, { description: 'What its restores have shown.' })
  recoveryEvidence!: TenantRecoveryEvidence;

  @Field(() => BaselineCompareSummaryAssessment, { description: 'How it stands to its baseline.' })
  comparePosture!: BaselineCompareSummaryAssessment;
}

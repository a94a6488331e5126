import { Field, Int, ObjectType } from 'type-graphql';
import { BackupPosture } from '../../backup-health';
import { defineEnum, Tone } from '../../core';
import { Destination } from '../../navigation';
import { OperationRun } from '../../operations';
import { Tenant } from '../../tenants';
import {
  AttentionFamily,
  AttentionItem,
  AttentionUrgency,
  FAMILY_DESCRIPTIONS,
  TenantConcern,
} from '../standing/concern.type';

export const MAX_ATTENTION_ITEMS = 10;

export enum MetricCategory {
  SCOPE = 'SCOPE',
  GOVERNANCE_RISK = 'GOVERNANCE_RISK',
  ACTIVITY = 'ACTIVITY',
  ALERTS = 'ALERTS',
}

defineEnum(MetricCategory, 'MetricCategory', 'The question that a metric answers.', {
  SCOPE: 'How much the viewer looks after.',
  GOVERNANCE_RISK: 'How many tenants are at risk. It counts tenants, never findings.',
  ACTIVITY: 'How many runs there are. It says nothing about risk.',
  ALERTS: 'Whether alerts arrive. Only for viewers with `READ_ALERTS`.',
});

@ObjectType({ description: 'One figure about the tenants that the viewer may see.' })
export class WorkspaceSummaryMetric {
  @Field(() => String, { description: 'Stable, such as `governance_attention_tenants`.' })
  key!: string;

  @Field(() => String, { description: 'What is counted, in a few words.' })
  label!: string;

  @Field(() => Int, { description: "The `totalCount` of the destination's list." })
  value!: number;

  @Field(() => MetricCategory, { description: 'The question that it answers.' })
  category!: MetricCategory;

  @Field(() => String, { description: 'What is counted, in a sentence.' })
  description!: string;

  @Field(() => Tone, { description: 'How to show it. Zero is neutral: it proves no health.' })
  tone!: Tone;

  @Field(() => Destination, { description: 'The list of what is counted.' })
  destination!: Destination;
}

@ObjectType({ description: 'How many of the active tenants have one backup posture.' })
export class BackupPostureCount {
  @Field(() => BackupPosture, { description: 'The posture.' })
  posture!: BackupPosture;

  @Field(() => String, { description: 'The posture, in a word.' })
  label!: string;

  @Field(() => Int, { description: "The `totalCount` of the destination's list." })
  count!: number;

  @Field(() => Tone, { description: 'How to show it. Zero is neutral.' })
  tone!: Tone;

  @Field(() => Destination, { description: 'The list of these tenants.' })
  destination!: Destination;
}

@ObjectType({ description: 'One problem of one tenant, and where to go for it.' })
export class WorkspaceAttentionItem extends AttentionItem {
  @Field(() => String, {
    description: 'Stable, such as `tenant_overdue_findings`. Unique together with the tenant.',
  })
  key!: string;

  @Field(() => AttentionFamily, { description: 'What it is about.' })
  family!: AttentionFamily;

  @Field(() => Tenant, { description: 'The tenant that has the problem.' })
  tenant!: Tenant;
}

@ObjectType({ description: 'One problem, and how many tenants have it.' })
export class WorkspaceConcernGroup {
  @Field(() => TenantConcern, { description: 'The problem.' })
  concern!: TenantConcern;

  @Field(() => AttentionFamily, { description: 'What it is about.' })
  family!: AttentionFamily;

  @Field(() => AttentionUrgency, { description: 'The gravest that it has in any of the tenants.' })
  urgency!: AttentionUrgency;

  @Field(() => Int, { description: 'Of `tenantCount`, those in which it is only supporting.' })
  supportingTenantCount!: number;

  @Field(() => String, { description: 'The problem, in a few words.' })
  label!: string;

  @Field(() => Int, { description: "The `totalCount` of the destination's list." })
  tenantCount!: number;

  @Field(() => Tone, { description: 'How to show it.' })
  tone!: Tone;

  @Field(() => Destination, { description: 'The list of these tenants, worst first.' })
  destination!: Destination;
}

export enum QuickActionKind {
  CONTEXT = 'CONTEXT',
  NAVIGATION = 'NAVIGATION',
  ADMINISTRATION = 'ADMINISTRATION',
}

defineEnum(QuickActionKind, 'QuickActionKind', 'What a quick action is for.', {
  CONTEXT: 'Changes the workspace or tenant that the viewer works in.',
  NAVIGATION: 'Opens a list of the workspace.',
  ADMINISTRATION: 'Opens settings.',
});

@ObjectType({ description: 'A screen that the viewer may open from the overview.' })
export class WorkspaceQuickAction {
  @Field(() => String, {
    description:
      '`choose_tenant`, `operations`, `alerts`, `switch_workspace` or `manage_workspaces`.',
  })
  key!: string;

  @Field(() => String, { description: "The button's text." })
  label!: string;

  @Field(() => QuickActionKind, { description: 'What it is for.' })
  kind!: QuickActionKind;

  @Field(() => Destination, { description: 'The screen. Never disabled.' })
  destination!: Destination;
}

export const CheckedDomain = { TENANT_ACCESS: 'TENANT_ACCESS', ...AttentionFamily } as const;
export type CheckedDomain = (typeof CheckedDomain)[keyof typeof CheckedDomain];

defineEnum(CheckedDomain, 'CheckedDomain', 'Something that was looked at before calm is claimed.', {
  TENANT_ACCESS: 'Whether the viewer has any tenant.',
  ...FAMILY_DESCRIPTIONS,
});

@ObjectType({ description: 'Whether a screen may say that nothing needs the viewer.' })
export class WorkspaceCalmness {
  @Field(() => Boolean, {
    description:
      'True if there is a visible tenant, nothing above `SUPPORTING` asks for attention, no newer ' +
      'evidence awaits its compare, and the viewer may open what was checked.',
  })
  isCalm!: boolean;

  @Field(() => [CheckedDomain], { description: 'What was looked at. Claim nothing beyond it.' })
  checkedDomains!: CheckedDomain[];

  @Field(() => String, { description: 'The state, in a few words.' })
  title!: string;

  @Field(() => String, { description: 'The state in full, with its limits.' })
  body!: string;

  @Field(() => Tone, { description: 'How to show it. Not being calm is not always a warning.' })
  tone!: Tone;

  @Field(() => Destination, { description: 'The one thing to do next. Never disabled.' })
  nextAction!: Destination;
}

@ObjectType({ description: 'Which tenants need the viewer, why, and where to go.' })
export class WorkspaceOverview {
  @Field(() => [WorkspaceSummaryMetric], { description: 'The figures, by category.' })
  summaryMetrics!: WorkspaceSummaryMetric[];

  @Field(() => [BackupPostureCount], { description: 'Every posture, worst first, for a chart.' })
  backupPostures!: BackupPostureCount[];

  @Field(() => [WorkspaceAttentionItem], {
    description: `The ${MAX_ATTENTION_ITEMS} gravest problems, ranked as \`WORST_FIRST\` ranks tenants.`,
  })
  attentionItems!: WorkspaceAttentionItem[];

  @Field(() => Int, { description: 'How many problems there are, listed or not.' })
  attentionItemCount!: number;

  @Field(() => [WorkspaceConcernGroup], {
    description: 'All the problems, one row for each kind, worst first.',
  })
  concernGroups!: WorkspaceConcernGroup[];

  @Field(() => [OperationRun], { description: 'The five latest runs. They prove no health.' })
  recentOperations!: OperationRun[];

  @Field(() => [WorkspaceQuickAction], {
    description: 'The usual screens that are open to the viewer.',
  })
  quickActions!: WorkspaceQuickAction[];

  @Field(() => WorkspaceCalmness, { description: 'Whether all is calm, and on what grounds.' })
  calmness!: WorkspaceCalmness;
}

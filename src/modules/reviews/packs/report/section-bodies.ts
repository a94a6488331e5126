import { BackupSource } from '../../../backups';
import { Tone } from '../../../core';
import type { FindingChangeKind, FindingSeverity, GovernanceValidity } from '../../../findings';
import type { AcceptedRiskRow, EvidenceTables, FindingRow } from '../../evidence/evidence-tables';
import type { ReviewSectionKey } from '../../review/tenant-review.entity';
import { backupChart } from './charts';
import { badge, day, inWords, moment, table, type Column } from './elements';
import { markup, type Content } from './markup';

const BACKUPS_SHOWN = 7;

const SEVERITY_TONES: Record<FindingSeverity, Tone> = {
  CRITICAL: Tone.DANGER,
  HIGH: Tone.DANGER,
  MEDIUM: Tone.WARNING,
  LOW: Tone.INFO,
};

const VALIDITY_TONES: Record<GovernanceValidity, Tone> = {
  VALID: Tone.NEUTRAL,
  EXPIRING: Tone.WARNING,
  LAPSED: Tone.DANGER,
};

const DEPARTURES: Record<FindingChangeKind, string> = {
  MISSING: 'Missing from the tenant',
  UNEXPECTED: 'Not in the baseline',
  DIFFERENT: 'Differs from the baseline',
};

const DRIFT_COLUMNS: Column<FindingRow | AcceptedRiskRow>[] = [
  {
    heading: 'Policy',
    cell: (row) => markup`<b>${row.policyName}</b>
      <small>${row.policyType} · ${DEPARTURES[row.changeKind]}</small>`,
  },
  {
    heading: 'Severity',
    kind: 'tight',
    cell: ({ severity }) => badge(inWords(severity), SEVERITY_TONES[severity]),
  },
];

/** What follows a section's headline, figures and note. */
export const SECTION_BODIES: Record<ReviewSectionKey, (tables: EvidenceTables) => Content> = {
  BACKUPS: ({ backups }) => [
    backupChart(backups),
    table(
      backups,
      [
        { heading: 'Taken', cell: (row) => moment(row.completedAt) },
        {
          heading: 'Source',
          cell: ({ source }) => (source === BackupSource.IMPORT ? 'An export' : 'Microsoft'),
        },
        {
          heading: 'Quality',
          cell: (row) =>
            row.isDegraded ? badge('Degraded', Tone.WARNING) : 'No degradation found',
        },
        { heading: 'Policies', kind: 'number', cell: (row) => row.policyCount },
      ],
      BACKUPS_SHOWN,
    ),
  ],

  DRIFT: ({ findings }) =>
    table<FindingRow>(findings, [
      ...DRIFT_COLUMNS,
      { heading: 'Status', kind: 'tight', cell: (row) => inWords(row.status) },
      { heading: 'First seen', kind: 'tight', cell: (row) => day(row.firstSeenAt) },
      {
        heading: 'Due',
        kind: 'tight',
        cell: (row) => [
          day(row.dueAt),
          row.isOverdue && markup`<br>${badge('Overdue', Tone.DANGER)}`,
        ],
      },
    ]),

  ACCEPTED_RISKS: ({ acceptedRisks }) =>
    table<AcceptedRiskRow>(acceptedRisks, [
      ...DRIFT_COLUMNS,
      {
        heading: 'Why it was accepted',
        cell: ({ reason, approvedBy }) => [
          reason ?? 'The approval was taken back.',
          approvedBy && markup`<small>Approved by ${approvedBy}</small>`,
        ],
      },
      {
        heading: 'Until',
        kind: 'tight',
        cell: ({ expiresAt, validity }) => [
          expiresAt && markup`${day(expiresAt)}<br>`,
          badge(inWords(validity), VALIDITY_TONES[validity]),
        ],
      },
    ]),

  RECOVERY: ({ restores }) =>
    table(restores, [
      { heading: 'Ended', kind: 'tight', cell: (row) => moment(row.completedAt) },
      {
        heading: 'Result',
        kind: 'tight',
        cell: ({ result, tone }) => badge(inWords(result), tone),
      },
      { heading: 'What happened', cell: (row) => row.summary },
    ]),

  COVERAGE: ({ coverage }) =>
    table(
      coverage.filter((row) => row.reason !== null),
      [
        { heading: 'Policy type that was not listed', cell: (row) => row.policyType },
        { heading: 'Why', cell: (row) => row.reason },
      ],
    ),

  OPERATIONS: ({ operations }) =>
    table(operations, [
      { heading: 'Work', cell: (row) => row.operation },
      { heading: 'Runs', kind: 'number', cell: (row) => row.total },
      { heading: 'Succeeded', kind: 'number', cell: (row) => row.succeeded },
      { heading: 'In part', kind: 'number', cell: (row) => row.partlySucceeded },
      { heading: 'Failed or blocked', kind: 'number', cell: (row) => row.failedOrBlocked },
    ]),
};

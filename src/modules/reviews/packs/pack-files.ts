import { createHash } from 'node:crypto';
import { stringify } from 'csv-stringify/sync';
import { safeFileName, type OutputFile } from '../../../formats';
import type { EvidenceTables } from '../evidence/evidence-tables';
import { ReviewSectionKey } from '../review/tenant-review.entity';
import { FACES, type PackContents, type PackSection } from './pack-contents';
import { renderReport } from './report/render-report';

type Table = keyof EvidenceTables;

interface TableFile<Row> {
  name: string;
  section: ReviewSectionKey;
  columns: (keyof Row & string)[];
}

const DRIFT_COLUMNS = ['policyName', 'policyType', 'changeKind', 'severity'] as const;

const TABLES: { [Name in Table]: TableFile<EvidenceTables[Name][number]> } = {
  backups: {
    name: 'backups',
    section: ReviewSectionKey.BACKUPS,
    columns: [
      'completedAt',
      'source',
      'policyCount',
      'isDegraded',
      'degradedCount',
      'unreadTypeCount',
    ],
  },
  findings: {
    name: 'open-findings',
    section: ReviewSectionKey.DRIFT,
    columns: [...DRIFT_COLUMNS, 'status', 'changeCount', 'firstSeenAt', 'dueAt', 'isOverdue'],
  },
  acceptedRisks: {
    name: 'accepted-risks',
    section: ReviewSectionKey.ACCEPTED_RISKS,
    columns: [...DRIFT_COLUMNS, 'validity', 'reason', 'approvedBy', 'expiresAt'],
  },
  restores: {
    name: 'restores',
    section: ReviewSectionKey.RECOVERY,
    columns: ['completedAt', 'result', 'policyCount', 'summary'],
  },
  coverage: {
    name: 'coverage',
    section: ReviewSectionKey.COVERAGE,
    columns: ['policyType', 'state', 'policyCount', 'reason'],
  },
  operations: {
    name: 'operations',
    section: ReviewSectionKey.OPERATIONS,
    columns: ['operation', 'total', 'succeeded', 'partlySucceeded', 'failedOrBlocked'],
  },
};

const SECTION_COLUMNS: (keyof PackSection)[] = [
  'title',
  'state',
  'caveat',
  'headline',
  'detail',
  'note',
  'observedAt',
  'staleAt',
];

export function packFiles(contents: PackContents): OutputFile[] {
  const files = [
    textFile('report.html', renderReport(contents)),
    ...tableFiles('sections', SECTION_COLUMNS, contents.sections),
    ...(Object.keys(TABLES) as Table[]).flatMap((table) => {
      const { name, section, columns } = TABLES[table];
      // An empty table would read as "none found" where the truth is "never looked".
      const isKnown = contents.sections.some(
        ({ key, observedAt }) => key === section && observedAt,
      );
      const rows = contents.tables[table];
      return isKnown || rows.length > 0 ? tableFiles(name, columns, rows) : [];
    }),
  ];
  const manifest = jsonFile('manifest.json', manifestOf(contents, files));
  const sums = [...files, manifest].map(({ path, content }) => `${sha256Of(content)}  ${path}\n`);
  return [...files, manifest, textFile('SHA256SUMS', sums.join(''))];
}

export function packFileName({ tenantName, evidenceTakenAt, marking }: PackContents): string {
  const { label, warning } = FACES[marking];
  const stem = `${safeFileName(tenantName)} review ${evidenceTakenAt.slice(0, 10)}`;
  return warning ? `${stem} ${label.toUpperCase()}.zip` : `${stem}.zip`;
}

export function sha256Of(content: Buffer): string {
  return createHash('sha256').update(content).digest('hex');
}

function manifestOf(contents: PackContents, files: readonly OutputFile[]): object {
  const { sections, tables, ...about } = contents;
  return {
    format: 'tenantatlas-review-pack',
    version: 1,
    ...about,
    warning: FACES[contents.marking].warning,
    files: files.map(({ path, content }) => ({
      path,
      bytes: content.length,
      sha256: sha256Of(content),
    })),
  };
}

function tableFiles(name: string, columns: string[], rows: readonly object[]): OutputFile[] {
  const records = rows.map((row) => {
    const cells = new Map<string, unknown>(Object.entries(row));
    return Object.fromEntries(columns.map((column) => [column, cells.get(column)]));
  });
  const csv = stringify(records, {
    columns,
    header: true,
    // Excel reads a file without the mark in the system's code page.
    bom: true,
    record_delimiter: 'windows',
    quoted_string: true,
    escape_formulas: true,
    cast: { boolean: String, string: escapeInnerFormulas },
  });
  return [textFile(`tables/${name}.csv`, csv), jsonFile(`tables/${name}.json`, records)];
}

/**
 * A spreadsheet that separates by semicolon or tab, as in much of Europe, does not honour the quotes
 * around a later cell. It starts a new cell at each such character, and at each line break.
 */
function escapeInnerFormulas(text: string): string {
  return text.replace(/[;\t\r\n][ "]*(?=[=+\-@])/g, "$&'");
}

function jsonFile(path: string, value: object): OutputFile {
  return textFile(path, `${JSON.stringify(value, null, 2)}\n`);
}

function textFile(path: string, text: string): OutputFile {
  return { path, content: Buffer.from(text) };
}

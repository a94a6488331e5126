import type { Command } from 'commander';
import { ExportReader, type FileNote } from '../formats';
import { diffSets, type JsonValue, type PolicyDescriptor, type PolicyDiff } from '../intune';
import type { PolicySet, PolicySnapshot, SetDiff, SettingChange } from '../intune';
import { say, sayJson, withProgress } from './terminal';

const MAX_VALUE_LENGTH = 200;

interface CommandOptions {
  byName?: boolean;
  json?: boolean;
}

interface Member extends PolicyDescriptor {
  path: string;
  load(): Promise<PolicySnapshot>;
}

interface Side extends PolicySet<Member> {
  unreadable: FileNote[];
}

export function addDiffCommand(program: Command): void {
  program
    .command('diff')
    .description('compare two exports setting by setting; needs no database')
    .argument('<before>', 'a folder, a zip archive or one file')
    .argument('<after>', 'another')
    .option('--by-name', 'for exports of different tenants: go by names and never by ids')
    .option('--json', 'report as JSON')
    .action(run);
}

async function run(beforePath: string, afterPath: string, options: CommandOptions): Promise<void> {
  const before = await withProgress(`Reading ${beforePath}`, () => readSide(beforePath));
  const after = await withProgress(`Reading ${afterPath}`, () => readSide(afterPath));
  const diff = await withProgress('Comparing', () =>
    diffSets(before, after, {
      referencesBy: options.byName ? 'name' : 'id',
      // One policy can be 48 MB, and reading several files at once gains nothing.
      pairsAtOnce: 1,
      load: (members) => Promise.all(members.map((member) => member.load())),
    }),
  );

  const unreadable = { before: before.unreadable, after: after.unreadable };
  if (options.json) return sayJson({ ...diff, policies: diff.policies.map(toReport), unreadable });
  for (const policy of diff.policies) for (const line of describe(policy)) say(line);
  for (const [side, notes] of Object.entries(unreadable)) {
    for (const { path, reason } of notes) say(`UNREADABLE (${side}) ${path}: ${reason}`);
  }
  say(summarise(diff));
}

async function readSide(path: string): Promise<Side> {
  const reader = await ExportReader.open(path);
  const { policies: files, unreadable } = reader.listing;
  if (files.length === 0) {
    const causes = unreadable.slice(0, 3).map((note) => ` ${note.path}: ${note.reason}`);
    throw new Error(`No policy was found in ${path}.${causes.join('')}`);
  }
  const policies: Member[] = [];
  for (const [position, file] of files.entries()) {
    const load = (): Promise<PolicySnapshot> => reader.load(position);
    const { type, displayName, subtype, externalId } = await load();
    policies.push({ type, displayName, subtype, externalId, path: file.path, load });
  }
  return {
    policies,
    readTypes: [...new Set(files.map(({ type }) => type))],
    failedTypes: [],
    unreadablePaths: unreadable.map((note) => note.path),
    unreadable,
  };
}

function toReport({ before, after, ...rest }: PolicyDiff<Member>): object {
  const placeOf = (member: Member | null): object | null =>
    member && { name: member.displayName, path: member.path };
  return { ...rest, before: placeOf(before), after: placeOf(after) };
}

function describe(policy: PolicyDiff<Member>): string[] {
  return [
    `${policy.kind} ${policy.displayName} (${policy.policyType})`,
    ...(policy.reason ? [`  ? ${policy.reason}`] : []),
    ...policy.changes.map(describeChange),
    ...policy.unknown.map(({ path, reason }) => `  ? ${path}: ${reason}`),
  ];
}

function describeChange({ kind, path, before, after, note }: SettingChange): string {
  if (note) return `  ~ ${path}: ${note}`;
  if (kind === 'ADDED') return `  + ${path}: ${brief(after)}`;
  if (kind === 'REMOVED') return `  - ${path}: ${brief(before)}`;
  return `  ~ ${path}: ${brief(before)} -> ${brief(after)}`;
}

function brief(value: JsonValue): string {
  const text = JSON.stringify(value);
  return text.length > MAX_VALUE_LENGTH ? `${text.slice(0, MAX_VALUE_LENGTH)}...` : text;
}

function summarise({ policies, unchangedCount }: SetDiff<Member>): string {
  const counts = ['added', 'removed', 'changed', 'unknown'].map((word) => {
    const count = policies.filter(({ kind }) => kind.toLowerCase() === word).length;
    return `${count} ${word}`;
  });
  return `${counts.join(', ')}, ${unchangedCount} unchanged.`;
}

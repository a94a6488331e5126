import { settingsOf, type PolicySnapshot, type SettingChange } from '../../../intune';
import { markOf } from '../../findings';

const MASKED = /\*{3}/;
const POSITION = /\[\d+\](?=\/|$)/g;

/**
 * One mark for each change, which stays the same for as long as that place holds that value. One
 * masked value looks like the next, so `secrets`, the fingerprint of all, stands in for it.
 */
export function marksOfChanges(
  changes: readonly SettingChange[],
  expected: PolicySnapshot,
  secrets: string,
): string[] {
  const extraEntries = extraEntriesOf(changes, expected);
  const tally = new Map<string, number>();
  return changes.map((change) => {
    const { path, kind, after } = change;
    const place = extraEntries.get(change) ?? withoutFirstPositions(path);
    const fact = JSON.stringify([
      place,
      kind,
      after,
      MASKED.test(JSON.stringify(after)) && secrets,
    ]);
    // Extra entries that are equal can only be counted.
    const ordinal = (tally.get(fact) ?? 0) + 1;
    tally.set(fact, ordinal);
    return markOf(path, [fact, ordinal]);
  });
}

/**
 * A list entry of the baseline is known by its position there. One that only the tenant has moves
 * as others come and go, so the changes that make it up are known by a mark of its whole content.
 */
function extraEntriesOf(
  changes: readonly SettingChange[],
  expected: PolicySnapshot,
): Map<SettingChange, string> {
  const added = changes.filter(({ kind, path }) => kind === 'ADDED' && entriesAlong(path).length);
  if (added.length === 0) return new Map();
  const inBaseline = new Set(
    settingsOf(expected, { referencesBy: 'name' }).flatMap(({ path }) =>
      prefixesOf(withoutFirstPositions(path)),
    ),
  );

  const byEntry = new Map<string, SettingChange[]>();
  for (const change of added) {
    const entry = entriesAlong(change.path).find(
      (it) => !inBaseline.has(withoutFirstPositions(it)),
    );
    if (entry) byEntry.set(entry, [...(byEntry.get(entry) ?? []), change]);
  }
  return new Map(
    [...byEntry].flatMap(([entry, parts]) => {
      const list = withoutFirstPositions(entry.slice(0, entry.lastIndexOf('[')));
      const content = parts.map(({ path, after }) => [path.slice(entry.length), after]);
      const mark = markOf(entry, [list, content]);
      return parts.map((part) => [part, mark + part.path.slice(entry.length)] as const);
    }),
  );
}

function prefixesOf(path: string): string[] {
  return path.split('/').map((_, index, steps) => steps.slice(0, index + 1).join('/'));
}

/** The paths of the list entries that hold a setting, outermost first. */
function entriesAlong(path: string): string[] {
  return [...path.matchAll(POSITION)].map((match) => path.slice(0, match.index + match[0].length));
}

/** A list of one has no position in its path, and gets `[0]` when a second entry comes. */
function withoutFirstPositions(path: string): string {
  return path.replace(POSITION, (position) => (position === '[0]' ? '' : position));
}

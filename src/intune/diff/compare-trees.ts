import { MASK } from '../catalog/secret-slots';
import type { JsonValue } from '../json';
import { WITHHELD_SECRET, type Leaf } from './leaves';
import { noteOn } from './notes';
import { TYPE_KEY } from './rules';
import { inStableOrder, leavesBelow, pathBelow, type SettingNode } from './tree';
import { isSame } from './values';

export type ChangeKind = 'ADDED' | 'REMOVED' | 'CHANGED';

export interface SettingChange {
  path: string;
  kind: ChangeKind;
  /** Null where there is none. Secrets are masked. */
  before: JsonValue;
  after: JsonValue;
  /** What a person could not tell from the two values. */
  note?: string;
}

/** Something that may or may not differ. */
export interface UnknownSetting {
  path: string;
  reason: string;
}

/** Whether no reading of a tenant could ever settle it. */
export function isUnknowable({ reason }: UnknownSetting): boolean {
  return reason === WITHHELD_SECRET;
}

export interface SnapshotDiff {
  changes: SettingChange[];
  unknown: UnknownSetting[];
}

export function compareTrees(before: SettingNode, after: SettingNode): SnapshotDiff {
  const diff: SnapshotDiff = { changes: [], unknown: [] };
  compareNodes(diff, '', before, after);
  return diff;
}

function compareNodes(diff: SnapshotDiff, path: string, a: SettingNode, b: SettingNode): void {
  const doubt = [a.leaf, b.leaf].find((leaf) => leaf?.doubt && leaf.outline === undefined)?.doubt;
  // A value that was cut short may have held anything that the other side has below it.
  if (doubt && !(a.leaf && b.leaf) && a.children.size + b.children.size > 0) {
    diff.unknown.push({ path, reason: doubt });
    return;
  }
  compareLeaves(diff, path, a.leaf, b.leaf);

  const onlyInA = [...a.children].filter(([key]) => !b.children.has(key)).flatMap(([, n]) => n);
  const onlyInB = [...b.children].filter(([key]) => !a.children.has(key)).flatMap(([, n]) => n);
  for (const key of [...new Set([...a.children.keys(), ...b.children.keys()])].sort()) {
    const [before = [], after = []] = [a.children.get(key), b.children.get(key)];
    const isOneSided = before.length === 0 || after.length === 0;
    if (isOneSided && key === TYPE_KEY) continue;
    const rivals = before.length === 0 ? onlyInA : onlyInB;
    const reason = isOneSided ? mistakenFor([...before, ...after], rivals) : null;
    if (reason) diff.unknown.push({ path: pathBelow(path, key), reason });
    else compareEntries(diff, pathBelow(path, key), before, after);
  }
}

/** Why nodes without a partner may yet be the same as others without one. */
function mistakenFor(nodes: SettingNode[], rivals: SettingNode[]): string | null {
  if (rivals.length === 0) return null;
  return [...nodes, ...rivals].find((node) => node.keyDoubt)?.keyDoubt ?? null;
}

function compareLeaves(diff: SnapshotDiff, path: string, a: Leaf | null, b: Leaf | null): void {
  if (!a && !b) return;
  if (a && b) {
    const reason = a.doubt ?? b.doubt;
    if (reason && !surelyDiffer(a, b)) diff.unknown.push({ path, reason });
    else if (!isSame(a.compared, b.compared)) {
      // What one side keeps secret, the other must not give away.
      const show = (leaf: Leaf): JsonValue => (a.secret === b.secret ? leaf.shown : MASK);
      const note = noteOn(a.compared, b.compared);
      diff.changes.push({
        path,
        kind: 'CHANGED',
        before: show(a),
        after: show(b),
        ...(note && { note }),
      });
    }
  } else {
    const kind = a ? 'REMOVED' : 'ADDED';
    diff.changes.push({ path, kind, before: a?.shown ?? null, after: b?.shown ?? null });
  }
}

/** Whatever the doubtful parts turn out to be. */
function surelyDiffer(a: Leaf, b: Leaf): boolean {
  if (a.outline !== undefined && b.outline !== undefined) return !isSame(a.outline, b.outline);
  return (
    Array.isArray(a.compared) &&
    Array.isArray(b.compared) &&
    a.compared.length !== b.compared.length
  );
}

function compareEntries(
  diff: SnapshotDiff,
  path: string,
  before: readonly SettingNode[],
  after: readonly SettingNode[],
): void {
  const isRepeated = before.length > 1 || after.length > 1;
  const pairs = isRepeated ? align(before, after) : [[before[0], after[0]]];
  for (const [index, [a, b]] of pairs.entries()) {
    const place = isRepeated ? `${path}[${index}]` : path;
    if (a && b) compareNodes(diff, place, a, b);
    else if (a) reportWhole(diff, place, a, 'REMOVED');
    else if (b) reportWhole(diff, place, b, 'ADDED');
  }
}

function reportWhole(diff: SnapshotDiff, root: string, node: SettingNode, kind: ChangeKind): void {
  const all = [...leavesBelow(node, root)];
  const settings = all.filter(({ isDetail }) => !isDetail);
  for (const { path, leaf } of settings.length > 0 ? settings : all) {
    compareLeaves(diff, path, kind === 'REMOVED' ? leaf : null, kind === 'ADDED' ? leaf : null);
  }
}

type Pair = [SettingNode | undefined, SettingNode | undefined];

/** Past this many candidate pairs, changed entries are paired in order and not by likeness. */
const MOST_PAIRS_WEIGHED = 40_000;

/** Pairs the entries of a repeated group: the identical first, then the most alike. */
function align(before: readonly SettingNode[], after: readonly SettingNode[]): Pair[] {
  const left = inStableOrder(before).map(withFacts);
  const right = inStableOrder(after).map(withFacts);
  const partners = new Map<Entry, Entry>();
  const free = new Set(right);
  const pair = (a: Entry, b: Entry | undefined): void => {
    if (b && !partners.has(a) && free.delete(b)) partners.set(a, b);
  };

  const twins = new Map<string, Entry[]>(right.map(({ text }) => [text, []]));
  for (const entry of right) twins.get(entry.text)?.push(entry);
  for (const entry of left) pair(entry, twins.get(entry.text)?.shift());

  const changed = left.filter((entry) => !partners.has(entry));
  const candidates = [...free];
  if (changed.length * candidates.length > MOST_PAIRS_WEIGHED) {
    changed.forEach((entry, index) => pair(entry, candidates[index]));
  } else {
    changed
      .flatMap((a) => candidates.map((b) => ({ a, b, distance: distanceBetween(a, b) })))
      .sort((x, y) => x.distance - y.distance)
      .forEach(({ a, b }) => pair(a, b));
  }
  return [
    ...left.map((entry): Pair => [entry.node, partners.get(entry)?.node]),
    ...[...free].map((entry): Pair => [undefined, entry.node]),
  ];
}

interface Entry {
  node: SettingNode;
  facts: Set<string>;
  text: string;
}

function withFacts(node: SettingNode): Entry {
  const facts = [...leavesBelow(node, '')]
    .filter(({ path }) => !path.endsWith(TYPE_KEY))
    .map(({ path, leaf }) => JSON.stringify([path, leaf.compared]));
  return { node, facts: new Set(facts), text: facts.join() };
}

function distanceBetween(a: Entry, b: Entry): number {
  const shared = [...a.facts].filter((fact) => b.facts.has(fact)).length;
  return a.facts.size + b.facts.size - 2 * shared;
}

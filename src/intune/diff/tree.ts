import { isWithheldSecret, MASK } from '../catalog/secret-slots';
import type { JsonValue } from '../json';
import { mapText, normalise, sortedBy } from './values';

/** Stands in a payload for a string that cannot be compared and shown as it is. */
export interface Mark {
  compared: string;
  shown: string;
  secret: boolean;
  /** Why its true value is not known. */
  doubt: string | null;
}

export interface Leaf {
  /** May hold plain secrets, so it never leaves this folder. */
  compared: JsonValue;
  shown: JsonValue;
  secret: boolean;
  doubt: string | null;
}

/** A setting, a container of settings, or both. */
export interface SettingNode {
  leaf: Leaf | null;
  /** Several nodes under one key are a repeated group, in no particular order. */
  children: Map<string, SettingNode[]>;
  /** Describes its parent, and is not worth a line when the parent comes or goes as a whole. */
  isDetail?: boolean;
  /** Why its key may stand for the same thing as another key. */
  keyDoubt?: string | null;
}

export const EMPTY_LEAF: Leaf = { compared: '', shown: '', secret: false, doubt: null };

export const WITHHELD_SECRET = 'Microsoft does not give out this secret.';

const MARK_PREFIX = '\u0000mark:';
const LOSSY_STRING = /^@\{[^=]+=.*\}$|^System\.Object\[\]$/s;
const DIRECTORY_PLACEHOLDER = '%tenantid%';

/** Makes the leaves of one side of a comparison. */
export class Leaves {
  private readonly marks = new Map<string, Mark>();
  private readonly directory: RegExp;

  constructor(directoryId?: string | null) {
    const literal = directoryId ? `|${directoryId.replace(/\W/g, '\\$&')}` : '';
    this.directory = new RegExp(`%OrganizationId%|${DIRECTORY_PLACEHOLDER}${literal}`, 'gi');
  }

  /** `label` must tell the mark from others without giving a secret away, as sets sort by it. */
  mark(label: string, mark: Mark): string {
    this.marks.set(MARK_PREFIX + label, mark);
    return MARK_PREFIX + label;
  }

  markSecret(path: string, plain: string | null): string {
    const whyUnread = isWithheldSecret(path) ? WITHHELD_SECRET : 'The secret could not be read.';
    const doubt = plain === null ? whyUnread : null;
    return this.mark(path, { compared: plain ?? MASK, shown: MASK, secret: true, doubt });
  }

  of(raw: JsonValue | undefined, key?: string): Leaf | null {
    const value = normalise(raw, key);
    if (value === null) return null;
    const leaf: Leaf = { compared: null, shown: null, secret: false, doubt: null };
    leaf.shown = mapText(value, (text) => this.marks.get(text)?.shown ?? text);
    leaf.compared = mapText(value, (text) => {
      const mark = this.marks.get(text);
      leaf.secret ||= mark?.secret ?? false;
      leaf.doubt ??= mark?.doubt ?? null;
      if (LOSSY_STRING.test(text)) leaf.doubt ??= 'The export cut this value short.';
      return (mark?.compared ?? text).replace(this.directory, DIRECTORY_PLACEHOLDER);
    });
    return leaf;
  }
}

export function nodeOf(leaf: Leaf | null = null): SettingNode {
  return { leaf, children: new Map() };
}

export function addChild(parent: SettingNode, key: string, child: SettingNode): SettingNode {
  const siblings = parent.children.get(key);
  if (siblings) siblings.push(child);
  else parent.children.set(key, [child]);
  return child;
}

/** Empty for a node that holds nothing. Secrets are masked. */
export function textOfNode({ leaf, children }: SettingNode): string {
  const members = sortedBy(children, ([key]) => key).flatMap(([key, nodes]) => {
    const texts = nodes.map(textOfNode).filter(Boolean).sort();
    return texts.length > 0 ? [`${JSON.stringify(key)}:[${texts.join()}]`] : [];
  });
  if (!leaf && members.length === 0) return '';
  return `${JSON.stringify(leaf?.shown ?? null)}{${members.join()}}`;
}

/** Gives the entries of a repeated group positions that do not depend on how they arrived. */
export function inStableOrder(nodes: readonly SettingNode[]): readonly SettingNode[] {
  return nodes.length > 1 ? sortedBy(nodes, textOfNode) : nodes;
}

export function pathBelow(path: string, key: string): string {
  return path === '' ? key : `${path}/${key}`;
}

/** Every leaf at and below a node, with its path. */
export function* leavesBelow(
  node: SettingNode,
  path: string,
): Generator<{ path: string; leaf: Leaf; isDetail: boolean }> {
  if (node.leaf) yield { path, leaf: node.leaf, isDetail: node.isDetail ?? false };
  for (const [key, nodes] of sortedBy(node.children, ([name]) => name)) {
    for (const [index, child] of inStableOrder(nodes).entries()) {
      yield* leavesBelow(child, pathBelow(path, nodes.length > 1 ? `${key}[${index}]` : key));
    }
  }
}

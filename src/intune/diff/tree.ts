import type { Leaf } from './leaves';
import { sortedBy } from './values';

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

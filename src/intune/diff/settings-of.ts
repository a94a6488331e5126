import type { JsonValue } from '../json';
import type { PolicySnapshot } from '../snapshot';
import { isIgnored, type SettingOptions } from './options';
import { readSnapshot } from './read-snapshot';
import { TYPE_KEY } from './rules';
import { leavesBelow } from './tree';

export interface Setting {
  path: string;
  /** Never holds a secret in plain. */
  value: JsonValue;
  /** True if the value is, or holds, a masked secret. */
  secret: boolean;
}

/** A policy as a flat list, in a stable order and with the paths that a diff uses. */
export function settingsOf(snapshot: PolicySnapshot, options: SettingOptions = {}): Setting[] {
  return [...leavesBelow(readSnapshot(snapshot, options), '')]
    .filter(({ path }) => !path.endsWith(TYPE_KEY) && !isIgnored(path, options))
    .map(({ path, leaf }) => ({ path, value: leaf.shown, secret: leaf.secret }));
}

export { isDefault } from './added-defaults';
export { canonicalText } from './canonical';
export type { ChangeKind, SettingChange, SnapshotDiff, UnknownSetting } from './compare-trees';
export { isUnknowable } from './compare-trees';
export * from './diff-sets';
export { diffSnapshots } from './diff-snapshots';
export * from './match-policies';
export type { DiffOptions, SettingOptions } from './options';
export * from './settings-of';

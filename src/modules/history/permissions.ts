import { guard, open, openTypes, type AnyNodeKind, type Permissions, type Rule } from '../core';
import { policyVersions } from '../policies';
import type { DiffArgs } from './diff-args.type';
import { SettingChange, SettingsDiff, UnknownSetting } from './setting-change.type';

function canReadBoth(kind: AnyNodeKind): Rule {
  return guard((_parent, { beforeId, afterId }: DiffArgs, context) =>
    Promise.all([kind.find(context, beforeId), kind.find(context, afterId)]),
  );
}

export const permissions: Permissions[] = [
  {
    Query: { policyVersionDiff: canReadBoth(policyVersions) },
    PolicyVersion: { diffFromPrevious: open },
  },
  openTypes(SettingsDiff, SettingChange, UnknownSetting),
];

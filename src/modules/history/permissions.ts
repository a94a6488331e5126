import { backupSets } from '../backups';
import { guard, open, openConnections, openTypes } from '../core';
import type { AnyNodeKind, Permissions, Rule } from '../core';
import { policyVersions } from '../policies';
import type { DiffArgs } from './diff-args.type';
import { PolicyDiff } from './set-diff.type';
import { SettingChange, SettingsDiff, UnknownSetting } from './setting-change.type';

function canReadBoth(kind: AnyNodeKind): Rule {
  return guard((_parent, { beforeId, afterId }: DiffArgs, context) =>
    Promise.all([kind.find(context, beforeId), kind.find(context, afterId)]),
  );
}

export const permissions: Permissions[] = [
  {
    Query: {
      policyVersionDiff: canReadBoth(policyVersions),
      backupSetDiff: canReadBoth(backupSets),
    },
    BackupSetDiff: { '*': open, policies: open },
    PolicyVersion: { diffFromPrevious: open },
  },
  openTypes(SettingsDiff, SettingChange, UnknownSetting, PolicyDiff),
  openConnections(PolicyDiff),
];

import { holdsScript, MASK, type SettingChange } from '../../intune';
import type { Context } from '../core';
import { policyVersions } from '../policies';
import type { Finding } from './finding.entity';
import { changesOfFinding } from './finding.loader';

/** A baseline's scripts may hold its source tenant's passwords, so only its members see them. */
export async function visibleChanges(context: Context, finding: Finding): Promise<SettingChange[]> {
  const changes = await changesOfFinding(context, finding.id);
  const isScript = ({ path, before }: SettingChange): boolean => holdsScript(path, before);
  if (!changes.some(isScript) || (await policyVersions.load(context, finding.baselineVersionId)))
    return changes;
  return changes.map((change) => (isScript(change) ? { ...change, before: MASK } : change));
}

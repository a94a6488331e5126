import type { PolicySnapshot } from '../intune';
import { assignIdentities, type KnownName } from './reading/identity';
import { PolicyLoader } from './reading/load-policy';
import type { FileNote, Survey } from './reading/survey';
import { applyManifests } from './writing';

export interface ExportedPolicy {
  type: string;
  name: string;
  path: string;
  /** Reads the file again, so that a large export is never in memory whole. */
  load(): Promise<PolicySnapshot>;
}

export interface ExportContents {
  policies: ExportedPolicy[];
  skipped: FileNote[];
  unreadable: FileNote[];
  /** The newest time among the files that hold policies, if they have any. */
  modifiedAt: Date | null;
}

/** With `knownName`, policies whose ids or names clash continue those that a tenant has. */
export async function contentsOf(
  survey: Survey,
  knownName: KnownName = () => undefined,
): Promise<ExportContents> {
  const { skipped, unreadable, modifiedAt } = survey;
  const identities = assignIdentities(survey.policies, knownName);
  const loader = new PolicyLoader(survey);
  const policies = survey.policies.map((found) => ({
    type: found.type.key,
    name: found.name,
    path: found.file.path,
    load: () => loader.load(found, identities.get(found) as string),
  }));
  const contents = { policies, skipped, unreadable: [...unreadable], modifiedAt };
  await applyManifests(survey.files, contents);
  return contents;
}

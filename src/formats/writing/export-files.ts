import { findPolicyType, GROUP, nameOf, withSecrets } from '../../intune';
import type { JsonObject, PolicySnapshot, PolicyType } from '../../intune';
import { PathNamer } from './file-names';
import { Manifest, MANIFEST_PATH, type SetGaps } from './manifest';
import { filesOf, folderOf, GRAPH_URL } from './policy-files';
import type { OutputFile } from './save';

const METADATA_URL = `${GRAPH_URL}/$metadata`;

export interface ExportDetails extends SetGaps {
  organization: string;
  directoryId: string | null;
  includeSecrets: boolean;
}

/** A backup set in IntuneManagement's layout, one file at a time. */
export async function* exportFiles(
  snapshots: AsyncIterable<PolicySnapshot>,
  details: ExportDetails,
): AsyncGenerator<OutputFile> {
  const namer = new PathNamer();
  const manifest = new Manifest(details);
  const groups = new Map<string, string>();

  for await (const snapshot of snapshots) {
    const type = findPolicyType(snapshot.type);
    if (!type) throw new Error(`The policy type ${snapshot.type} is not in the catalog.`);
    const path = namer.claim(folderOf(type, snapshot.payload), snapshot.displayName);
    const files = filesOf(type, bodyOf(type, snapshot, details.includeSecrets));
    for (const [ending, content] of Object.entries(files)) yield jsonFile(path + ending, content);
    manifest.add(`${path}.json`, snapshot);
    for (const { kind, id, name } of snapshot.references) {
      if (kind === GROUP && name && name !== id) groups.set(id, name);
    }
  }

  for (const [id, displayName] of groups) {
    const group = { '@odata.context': `${METADATA_URL}#groups/$entity`, id, displayName };
    yield jsonFile(`${namer.claim('Groups', displayName)}.json`, group);
  }
  yield jsonFile('MigrationTable.json', {
    TenantId: details.directoryId,
    Organization: details.organization,
    Objects: [...groups].map(([Id, DisplayName]) => ({ Id, DisplayName, Type: 'Group' })),
  });
  yield jsonFile(MANIFEST_PATH, manifest);
}

function bodyOf(type: PolicyType, snapshot: PolicySnapshot, includeSecrets: boolean): JsonObject {
  const { payload, secrets, assignments, displayName } = snapshot;
  return {
    ...(includeSecrets ? withSecrets(type, payload, secrets) : payload),
    // Graph leaves the type out of many objects, and then only this says what the file is.
    '@odata.context': `${METADATA_URL}#${type.path}/$entity`,
    ...(nameOf(type, payload) === null && { [type.nameProperty]: displayName }),
    // Unknown assignments are left out, since an empty list would say that there are none.
    ...(assignments && { assignments }),
  };
}

/** With a byte-order mark, without which Windows PowerShell reads UTF-8 as its own code page. */
function jsonFile(path: string, value: unknown): OutputFile {
  return { path, content: Buffer.from(`\uFEFF${JSON.stringify(value, null, 2)}\n`) };
}

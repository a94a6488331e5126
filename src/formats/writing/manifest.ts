import { z } from 'zod';
import { labelOfType, referenceKey } from '../../intune';
import type { CaptureEvidence, PolicySnapshot } from '../../intune';
import { parseFile } from '../reading/document';
import type { ExportFile } from '../sources/export-file';

export const MANIFEST_PATH = 'TenantAtlas.json';

const FORMAT = 'tenantatlas-export/1';

const policyFacts = z.object({
  path: z.string(),
  references: z.array(
    z.object({
      kind: z.string(),
      id: z.string(),
      name: z.string().nullable(),
      state: z.enum(['found', 'missing', 'unknown']),
      subtype: z.string().optional(),
      isNameShared: z.literal(true).optional(),
    }),
  ),
  gaps: z.array(z.string()),
  doubt: z.string().nullable(),
  assignmentFailure: z.enum(['read_failed', 'group_lookup_failed']).nullable(),
  hasOrphanedAssignments: z.boolean(),
});

const manifestSchema = z.object({
  format: z.literal(FORMAT),
  failedTypes: z.array(z.string()),
  unreadablePaths: z.array(z.string()),
  policies: z.array(policyFacts),
});

type PolicyFacts = z.infer<typeof policyFacts>;

/** What a backup set is known to lack. */
export interface SetGaps {
  failedTypes: string[];
  unreadablePaths: string[];
}

/** What IntuneManagement's layout has no place for. Without it a degraded set would look whole. */
export class Manifest {
  private readonly policies: PolicyFacts[] = [];

  constructor(private readonly gaps: SetGaps) {}

  add(path: string, { references, evidence }: PolicySnapshot): void {
    const lookupFailed = evidence.assignmentCaptureReason === 'group_lookup_failed';
    const failure = lookupFailed ? 'group_lookup_failed' : 'read_failed';
    this.policies.push({
      path,
      references,
      gaps: evidence.warnings,
      doubt: evidence.integrityWarning,
      assignmentFailure: evidence.assignmentsFetchFailed ? failure : null,
      hasOrphanedAssignments: evidence.hasOrphanedAssignments,
    });
  }

  toJSON(): z.infer<typeof manifestSchema> {
    const { failedTypes, unreadablePaths } = this.gaps;
    return { format: FORMAT, failedTypes, unreadablePaths, policies: this.policies };
  }
}

interface Contents {
  policies: { path: string; load(): Promise<PolicySnapshot> }[];
  unreadable: { path: string; reason: string }[];
}

/** Adds what any manifest among the files says to what was read from them. It never clears a doubt. */
export async function applyManifests(
  files: readonly ExportFile[],
  contents: Contents,
): Promise<void> {
  // A policy may have the manifest's name.
  const policyPaths = new Set(contents.policies.map(({ path }) => path));
  const manifests = files.filter(
    ({ path }) => `/${path}`.endsWith(`/${MANIFEST_PATH}`) && !policyPaths.has(path),
  );
  for (const file of manifests) {
    const parsed = await parseFile(file).catch(() => null);
    const manifest = manifestSchema.safeParse(parsed?.value).data;
    if (!manifest) {
      addUnreadable(contents, file.path, 'It is damaged, so what the export lacks is not known.');
      continue;
    }

    const root = file.path.slice(0, -MANIFEST_PATH.length);
    const factsByPath = new Map(manifest.policies.map((facts) => [root + facts.path, facts]));
    for (const policy of contents.policies) {
      const facts = factsByPath.get(policy.path);
      const load = policy.load.bind(policy);
      if (facts) policy.load = async () => withFacts(await load(), facts);
    }
    const reason = 'It could not be read for the backup that this export was made from.';
    for (const path of [...manifest.failedTypes.map(labelOfType), ...manifest.unreadablePaths]) {
      addUnreadable(contents, path, reason);
    }
  }
}

function addUnreadable({ unreadable }: Contents, path: string, reason: string): void {
  if (!unreadable.some((note) => note.path === path)) unreadable.push({ path, reason });
}

function withFacts(snapshot: PolicySnapshot, facts: PolicyFacts): PolicySnapshot {
  const recorded = new Map(facts.references.map((known) => [referenceKey(known), known]));
  const others = snapshot.references.filter((found) => !recorded.has(referenceKey(found)));
  const { gaps, doubt, assignmentFailure } = facts;
  const evidence: CaptureEvidence = {
    ...snapshot.evidence,
    ...(gaps.length > 0 && { source: 'metadata_only', warnings: gaps }),
    ...(doubt && { integrityWarning: doubt }),
    ...(assignmentFailure && {
      assignmentsFetchFailed: true,
      assignmentCaptureReason: assignmentFailure,
    }),
    ...(facts.hasOrphanedAssignments && { hasOrphanedAssignments: true }),
  };
  return { ...snapshot, references: [...facts.references, ...others], evidence };
}

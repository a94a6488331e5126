export interface SettingOptions {
  /** Ids mean nothing in another tenant, so compare across tenants by `name`. Default: `id`. */
  referencesBy?: 'id' | 'name';
  /** With `name`: both sides were read from one tenant, so names are shown but ids decide. */
  withinTenant?: boolean;
  /** With `withinTenant`: the old and new ids of the policies that were deleted and made anew. */
  recreatedIds?: ReadonlySet<string | null>;
  /** Default: true. */
  includeAssignments?: boolean;
  /** Each leaves out a path and all below it. A definition id alone matches at any depth. */
  ignorePaths?: readonly string[];
  /** Names that differ only in a trailing version, such as ` - v3.7`, are the same. */
  ignoreVersionSuffix?: boolean;
}

export interface DiffOptions extends SettingOptions {
  /** Each side's Entra tenant id, which equals the other's and the placeholders for it. */
  directoryIds?: { before?: string | null; after?: string | null };
}

export function isIgnored(path: string, { ignorePaths = [] }: SettingOptions): boolean {
  if (ignorePaths.length === 0) return false;
  const withoutPositions = path.replace(/\[\d+\]/g, '');
  return ignorePaths.some(
    (ignored) =>
      `${path}/`.startsWith(`${ignored}/`) ||
      `${withoutPositions}/`.startsWith(`${ignored}/`) ||
      (path.startsWith('settings/') && `${withoutPositions}/`.includes(`/${ignored}/`)),
  );
}

import { spawnSync } from 'node:child_process';
import { chmod, cp, mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { delimiter, isAbsolute, join } from 'node:path';
import { preparePackagedBuild } from './packaged-build';
import { POSTGRES_MAJOR } from './protocol';

/** PostgreSQL refuses to run as root, so root runs it as the conventional "nobody". */
export const RUN_AS = process.getuid?.() === 0 ? { uid: 65_534, gid: 65_534 } : undefined;

const PROGRAMS = ['initdb', 'postgres'] as const;
/** Debian and Ubuntu keep the server's programs off PATH. */
const DEBIAN_DIRECTORY = `/usr/lib/postgresql/${POSTGRES_MAJOR}/bin`;

export interface Binaries {
  pathOf(program: (typeof PROGRAMS)[number]): string;
  dispose(): Promise<void>;
}

/** The machine's own PostgreSQL comes first: its owner chose it, and keeps it patched. */
export async function prepareBinaries(): Promise<Binaries> {
  const installed = findInstalledBuild([
    ...(process.env.PATH ?? '').split(delimiter),
    DEBIAN_DIRECTORY,
  ]);
  return installed ? binariesIn(installed) : preparePackagedBinaries();
}

/** Relative directories are passed over, since PostgreSQL is started from its data directory. */
export function findInstalledBuild(directories: string[]): string | undefined {
  return directories.filter(isAbsolute).find(isUsable);
}

export async function preparePackagedBinaries(): Promise<Binaries> {
  const build = await preparePackagedBuild();
  if (!RUN_AS || isUsable(join(build, 'bin'))) return binariesIn(join(build, 'bin'));

  // Installed below a directory such as /root, which "nobody" cannot enter.
  const copy = await mkdtemp(join(tmpdir(), 'tenantatlas-postgres-'));
  await cp(build, copy, { recursive: true, verbatimSymlinks: true });
  await chmod(copy, 0o755);
  return binariesIn(join(copy, 'bin'), () => rm(copy, { recursive: true, force: true }));
}

function binariesIn(directory: string, dispose = (): Promise<void> => Promise.resolve()): Binaries {
  return { pathOf: (program) => join(directory, program), dispose };
}

function isUsable(directory: string): boolean {
  return PROGRAMS.every((program) => {
    const { status, stdout } = spawnSync(join(directory, program), ['--version'], RUN_AS);
    return status === 0 && stdout.includes(`(PostgreSQL) ${POSTGRES_MAJOR}.`);
  });
}

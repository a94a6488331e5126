import { execFileSync } from 'node:child_process';
import { chmodSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, join, relative } from 'node:path';
import {
  findInstalledBuild,
  prepareBinaries,
  preparePackagedBinaries,
  RUN_AS,
} from '../../src/platform/database/embedded/binaries';

describe('the PostgreSQL programs that are run', () => {
  const made: string[] = [];
  afterAll(() => made.forEach((directory) => rmSync(directory, { recursive: true })));

  function build(version: string, programs = ['initdb', 'postgres']) {
    const directory = mkdtempSync(join(tmpdir(), 'tenantatlas-build-'));
    made.push(directory);
    chmodSync(directory, 0o755);
    for (const program of programs) {
      const script = `#!/bin/sh\necho "${program} (PostgreSQL) ${version}"\n`;
      writeFileSync(join(directory, program), script, { mode: 0o755 });
    }
    return directory;
  }

  it('are the first installed ones that can open the data directory', async () => {
    const fitting = build('18.1 (Debian 18.1-1)');
    const { PATH } = process.env;
    process.env.PATH = [build('15.18'), fitting, build('18.6')].join(delimiter);
    const binaries = await prepareBinaries().finally(() => (process.env.PATH = PATH));

    expect(binaries.pathOf('postgres')).toBe(join(fitting, 'postgres'));
    expect(binaries.pathOf('initdb')).toBe(join(fitting, 'initdb'));
  });

  it.each([
    ['an older version', () => build('15.18')],
    ['a newer version', () => build('19.0')],
    ['a beta', () => build('18beta1')],
    ['a server without initdb', () => build('18.6', ['postgres'])],
    ['a relative directory', () => relative(process.cwd(), build('18.6'))],
    ['a missing directory', () => join(build('18.6'), 'gone')],
  ])('are not those of %s', (_name, directory) => {
    expect(findInstalledBuild([directory()])).toBeUndefined();
  });

  it('are of the stored version when they come from npm', async () => {
    const binaries = await preparePackagedBinaries();
    const version = String(execFileSync(binaries.pathOf('postgres'), ['--version'], RUN_AS));
    await binaries.dispose();

    expect(version).toContain('(PostgreSQL) 18.');
  });
});

/** Feature modules, lowest first. A module imports only from rows above its own. */
const floors = [
  ['core'],
  ['audit'],
  ['access'],
  ['navigation', 'downloads'],
  ['reasons'],
  ['tenants'],
  ['operations'],
  ['connections', 'notifications'],
  ['policies'],
  ['backups', 'inventory'],
  ['history', 'exports'],
  ['schedules', 'restores', 'retention'],
  ['findings'],
  ['backup-health', 'baselines'],
  ['reviews', 'alerts', 'setting-search'],
  ['diagnostics', 'tenant-context'],
  ['dashboards', 'search', 'live'],
];

/** The folders of src/, each with the others that it may import. */
const layers = {
  platform: [],
  intune: [],
  simulator: [],
  microsoft: ['intune'],
  formats: ['intune'],
  modules: ['platform', 'intune', 'microsoft', 'formats'],
  server: ['modules', 'platform', 'intune', 'microsoft'],
  demo: ['server', 'modules', 'platform', 'simulator'],
};

const anyOf = (names) => `(${names.join('|')})`;
const rule = (name, from, to) => ({ name, severity: 'error', from, to });

module.exports = {
  forbidden: [
    rule('no-cycles', {}, { circular: true }),
    ...Object.entries(layers).map(([layer, allowed]) =>
      rule(
        `layer-${layer}`,
        { path: `^src/${layer}/` },
        { path: '^src/', pathNot: `^src/${anyOf([layer, ...allowed])}/` },
      ),
    ),
    ...floors.flatMap((names, floor) =>
      names.map((name) =>
        rule(
          `floor-${name}`,
          { path: `^src/modules/${name}/` },
          {
            path: '^src/modules/',
            pathNot: `^src/modules/${anyOf([name, ...floors.slice(0, floor).flat()])}/`,
          },
        ),
      ),
    ),
    rule(
      'module-needs-a-floor',
      {},
      { path: '^src/modules/', pathNot: `^src/modules/${anyOf(floors.flat())}/` },
    ),
    rule(
      'through-the-index',
      { path: '^src/(modules/[^/]+|[^/]+)/' },
      {
        path: '^src/(modules|intune|microsoft|formats|simulator)/',
        pathNot: ['^src/$1/', '^src/(modules/)?[^/]+/index\\.ts$'],
      },
    ),
    rule(
      'no-database-below-modules',
      { path: '^src/(intune|microsoft|formats|simulator)/' },
      { path: 'node_modules/(typeorm|pg)/' },
    ),
    rule(
      'intune-does-no-io',
      { path: '^src/intune/' },
      { dependencyTypes: ['core'], pathNot: '^(node:)?crypto$' },
    ),
  ],
  options: { doNotFollow: { path: 'node_modules' }, tsPreCompilationDeps: true },
};

/** @type {import('jest').Config} */
module.exports = {
  roots: ['<rootDir>/test'],
  testMatch: ['**/*.test.ts'],
  transform: { '\\.ts$': '@swc/jest' },
  setupFiles: ['reflect-metadata'],
  globalSetup: '<rootDir>/test/support/global-setup.js',
  globalTeardown: '<rootDir>/test/support/global-teardown.js',
  // Reading a global through the sandbox is slow, so these are handed to each module instead.
  sandboxInjectedGlobals: [
    'Array',
    'Math',
    'Number',
    'Object',
    'Reflect',
    'String',
    'Symbol',
    'Map',
    'Set',
    'Promise',
  ],
  // One more than a small machine has cores: tests also wait for processes and for retries.
  maxWorkers: 3,
  workerIdleMemoryLimit: '2GB',
  // A guard against hangs, not a measure of speed.
  testTimeout: 120_000,
};

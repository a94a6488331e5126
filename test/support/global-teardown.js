const { rmSync } = require('node:fs');

module.exports = async () => {
  const { directory, lease } = globalThis.testPostgres;
  await lease.release();
  rmSync(directory, { recursive: true, force: true });
};

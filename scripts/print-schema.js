// Writes schema/ from the code, or with --check fails if it is out of date.
require('reflect-metadata');
const { readFileSync, writeFileSync } = require('node:fs');
const { join } = require('node:path');
const { schemaFiles } = require('../dist/src/server/schema/schema-files');

for (const [name, text] of Object.entries(schemaFiles())) {
  const path = join(__dirname, '..', 'schema', name);
  if (!process.argv.includes('--check')) {
    writeFileSync(path, text);
  } else if (readFileSync(path, 'utf8') !== text) {
    console.error(`schema/${name} is out of date. Run: npm run schema`);
    process.exitCode = 1;
  }
}

// Writes the migration that brings a freshly migrated database in line with the entities.
require('reflect-metadata');
const { mkdtemp, rm, writeFile } = require('node:fs/promises');
const { tmpdir } = require('node:os');
const { join } = require('node:path');
const { format } = require('sql-formatter');
const { createDataSource } = require('../dist/src/platform/database/data-source');
const { leaseEmbeddedPostgres } = require('../dist/src/platform/database/embedded/lease');
const { migrate } = require('../dist/src/platform/database/migrate');
const { entities } = require('../dist/src/server/modules');

async function missingStatements() {
  const directory = await mkdtemp(join(tmpdir(), 'tenantatlas-migration-'));
  const postgres = await leaseEmbeddedPostgres(directory);
  const db = await createDataSource(postgres.url, entities).initialize();
  try {
    await migrate(db);
    const { upQueries } = await db.driver.createSchemaBuilder().log();
    return upQueries.map(({ query }) => query);
  } finally {
    await db.destroy();
    await postgres.release();
    await rm(directory, { recursive: true });
  }
}

function layOut(statement) {
  const formatted = format(statement, { language: 'postgresql', expressionWidth: 80 });
  const text = statement.startsWith('CREATE TABLE')
    ? formatted
    : statement.trim().replace(/ (ADD|FOREIGN KEY|REFERENCES|ON "|WHERE)/g, '\n  $1');
  return `${text.replaceAll('\\', '\\\\').replace(/^/gm, '      ')};`;
}

async function main(name) {
  if (!/^[a-z]+(-[a-z]+)*$/.test(name ?? '')) throw new Error('Give a name such as add-schedules.');
  const statements = await missingStatements();
  if (statements.length === 0) return console.log('The entities and the migrations agree.');

  const stamp = Date.now();
  const className = name.replace(/(?:^|-)(.)/g, (_, letter) => letter.toUpperCase()) + stamp;
  const path = join('migrations', `${stamp}-${name}.ts`);
  const source = `import type { QueryRunner } from 'typeorm';
import { ForwardMigration } from '../src/platform/database/forward-migration';

export class ${className} extends ForwardMigration {
  async up(runner: QueryRunner): Promise<void> {
    await runner.query(\`
${statements.map(layOut).join('\n\n')}
    \`);
  }
}
`;
  await writeFile(path, source);
  console.log(`Wrote ${path}. Read it before you commit it.`);
}

main(process.argv[2]).catch((error) => {
  console.error(error.message);
  process.exit(1);
});

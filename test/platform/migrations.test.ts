import { createDataSource } from '../../src/platform/database/data-source';
import { migrate } from '../../src/platform/database/migrate';
import { entities } from '../../src/server/modules';
import { createDatabase } from '../support/database';

test('the migrations build exactly the tables that the entities describe', async () => {
  const db = await createDataSource(await createDatabase(), entities).initialize();
  const { upQueries } = await db.driver.createSchemaBuilder().log();
  await db.destroy();
  // If the change is intended: npm run migration:generate <name>
  expect(upQueries.map(({ query }) => query)).toEqual([]);
});

test('processes that start together apply each migration once', async () => {
  const url = await createDatabase({ empty: true });
  const sources = await Promise.all(
    [1, 2, 3].map(() => createDataSource(url, entities).initialize()),
  );
  const applied = await Promise.all(sources.map(migrate));
  await Promise.all(sources.map((db) => db.destroy()));
  expect(applied.flat()).toHaveLength(sources[0].migrations.length);
});

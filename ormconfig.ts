// For TypeORM's own command line: npx typeorm migration:show -d dist/ormconfig.js
import 'reflect-metadata';
import { createDataSource } from './src/platform/database/data-source';
import { entities } from './src/server/modules';

const url = process.env.DATABASE_URL;
if (!url) throw new Error('Set DATABASE_URL to the database that TypeORM should work on.');

export default createDataSource(url, entities);

import { defineLoader, manyEach } from '../../core';
import { PolicyVersionAuthor } from './version-author.entity';

export const authorsOfVersion = defineLoader(async ({ db, scope }, versionIds) => {
  const authors = await scope
    .restrictToTenants(db.createQueryBuilder(PolicyVersionAuthor, 'author'))
    .andWhere('author.policyVersionId = ANY(:versionIds)', { versionIds })
    .orderBy({ 'author.changedAt': 'DESC', 'author.name': 'ASC' })
    .getMany();
  return manyEach(versionIds, authors, (author) => author.policyVersionId);
});

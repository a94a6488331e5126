import type { EntityManager } from 'typeorm';
import { UserKind } from '../users/user.entity';

/**
 * The id of a token or user, and those of all tokens and service accounts' users that came of it,
 * at any remove and whether or not they still work. Of workspaces, it enters only those given.
 */
export async function lineOf(
  manager: EntityManager,
  rootId: string,
  workspaceIds: readonly string[],
): Promise<string[]> {
  const rows = await manager.query<{ id: string }[]>(
    `WITH RECURSIVE line(id) AS (
       SELECT $1::uuid
       UNION
       SELECT made.id FROM line, LATERAL (
         SELECT t.id FROM api_tokens t
         WHERE (t.workspace_id IS NULL AND t.created_with_id = line.id)
            OR (t.workspace_id = ANY($2) AND line.id IN (t.created_with_id, t.creator_id, t.user_id))
         UNION ALL
         SELECT m.user_id FROM memberships m JOIN users u ON u.id = m.user_id
         WHERE m.workspace_id = ANY($2) AND u.kind = $3
           AND line.id IN (m.created_with_id, m.creator_id)
       ) made
     )
     SELECT id FROM line`,
    [rootId, workspaceIds, UserKind.SERVICE_ACCOUNT],
  );
  return rows.map((row) => row.id);
}

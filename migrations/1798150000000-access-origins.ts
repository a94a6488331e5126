import type { QueryRunner } from 'typeorm';
import { ForwardMigration } from '../src/platform/database/forward-migration';

/** Each table, its GraphQL type, and the audit action that names a row's maker. */
const MADE = [
  ['invitations', 'Invitation', 'invitation.created'],
  ['memberships', 'Membership', 'service_account.created'],
  ['api_tokens', 'ApiToken', 'api_token.created'],
] as const;

const globalIdOf = (type: string): string =>
  `translate(encode(convert_to('${type}:' || made.id, 'UTF8'), 'base64'), E'+/=\\n', '-_')`;

export class AccessOrigins1798150000000 extends ForwardMigration {
  async up(runner: QueryRunner): Promise<void> {
    for (const [table, type, action] of MADE) {
      await runner.query(`
        ALTER TABLE "${table}"
          ADD "creator_id" uuid, ADD "created_by" text, ADD "created_with_id" uuid;

        UPDATE "${table}" made
        SET creator_id = entry.actor_id, created_by = entry.actor_name
        FROM audit_entries entry
        WHERE entry.action = '${action}' AND entry.subject_id = ${globalIdOf(type)};
      `);
    }

    // A membership that is younger than the invitation is that of a maker who left and came back.
    await runner.query(`
      CREATE INDEX "api_tokens_by_maker" ON "api_tokens" ("creator_id");
      CREATE INDEX "api_tokens_by_parent" ON "api_tokens" ("created_with_id");

      WITH withdrawn AS (
        UPDATE invitations i SET revoked_at = now()
        WHERE creator_id IS NOT NULL AND accepted_at IS NULL AND revoked_at IS NULL
          AND NOT EXISTS (
            SELECT FROM memberships m
            WHERE m.workspace_id = i.workspace_id AND m.user_id = i.creator_id
              AND m.role = 'OWNER' AND m.covers_all_tenants AND m.created_at <= i.created_at)
        RETURNING id, workspace_id, name
      )
      INSERT INTO audit_entries (id, workspace_id, action, summary, actor_name, subject_id, occurred_at)
      SELECT gen_random_uuid(), workspace_id, 'invitation.revoked',
             'Withdrew the invitation for "' || name || '". Its maker lost the right to invite.',
             'TenantAtlas', ${globalIdOf('Invitation')}, now()
      FROM withdrawn made;
    `);
  }
}

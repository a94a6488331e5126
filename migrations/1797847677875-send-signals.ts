import type { QueryRunner } from 'typeorm';
import { ForwardMigration } from '../src/platform/database/forward-migration';

/** Triggers, so that no code path can change these rows without subscribers hearing of it. */
export class SendSignals1797847677875 extends ForwardMigration {
  async up(runner: QueryRunner): Promise<void> {
    await runner.query(`
      CREATE FUNCTION send_signal() RETURNS trigger LANGUAGE plpgsql AS $$
      DECLARE
        subject uuid;
      BEGIN
        IF TG_ARGV[0] = 'run' THEN subject := NEW.id; ELSE subject := NEW.user_id; END IF;
        PERFORM pg_notify('tenantatlas_signals', format('%s:%s %s', TG_ARGV[0], subject, NEW.id));
        RETURN NULL;
      END $$;

      CREATE TRIGGER run_changed AFTER UPDATE OF status, progress ON operation_runs
        FOR EACH ROW EXECUTE FUNCTION send_signal('run');

      CREATE TRIGGER notification_added AFTER INSERT ON notifications
        FOR EACH ROW EXECUTE FUNCTION send_signal('notifications');

      CREATE TRIGGER token_revoked AFTER UPDATE OF revoked_at ON api_tokens
        FOR EACH ROW EXECUTE FUNCTION send_signal('tokens');
    `);
  }
}

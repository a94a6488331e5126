import { useMutation } from '@apollo/client/react';
import { refreshScreen } from '../api/client';
import { BackUpNowDocument, type BackupHealthFragment } from '../api/generated';
import { Badge, Card } from './elements';
import { Link } from './link';
import { LiveRun } from './live-run';

export function BackupHealth({ tenant }: { tenant: BackupHealthFragment }) {
  const { backupHealth: health, backupAction: action } = tenant;
  const [backUp, { data, error }] = useMutation(BackUpNowDocument, {
    variables: { tenantId: tenant.id },
    errorPolicy: 'all',
    onCompleted: refreshScreen,
  });
  const run = data?.startBackup.operationRun ?? action.activeRun;
  const problems = error ? [error] : (data?.startBackup.userErrors ?? []);

  return (
    <Card title="Backup" aside={<Badge {...health.postureBadge} />}>
      <h3>{health.headline}</h3>
      <p>{health.supportingMessage}</p>
      <small>{health.positiveClaimBoundary}</small>
      <div className="row">
        <button className="primary" disabled={action.disabled} onClick={() => void backUp()}>
          {action.label}
        </button>
        <Link to={health.primaryActionTarget} />
      </div>
      {action.helperText && <small>{action.helperText}</small>}
      {problems.map(({ message }) => (
        <p key={message} role="alert">
          {message}
        </p>
      ))}
      {run && <LiveRun key={run.id} id={run.id} />}
    </Card>
  );
}

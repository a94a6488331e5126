import { useSuspenseQuery } from '@apollo/client/react';
import { useAddress } from '../api/address';
import { found } from '../api/client';
import { BackupSetDocument, BackupSetsDocument } from '../api/generated';
import { BackupHealth } from '../components/backup-health';
import { Badge, Card, Facts, Lines, Notice, Time } from '../components/elements';
import { Link } from '../components/link';
import { Page } from '../components/page';
import { Table } from '../components/table';

export function BackupSets() {
  const { data } = useSuspenseQuery(BackupSetsDocument, { variables: useAddress() });
  const tenant = found(data.tenant);

  return (
    <Page title="Backups" tenant={tenant}>
      <BackupHealth tenant={tenant} />
      <Table
        of={found(tenant.backupSets)}
        empty="This tenant has no backup set."
        columns={{
          'Backup set': (set) => (
            <Lines detail={set.createdBy}>
              <Link to={set.destination}>{set.name}</Link>
            </Lines>
          ),
          Completed: (set) => <Time at={set.completedAt} />,
          Items: (set) => set.itemCount,
          Quality: ({ qualitySummary: quality }) => (
            <Lines detail={quality.summaryMessage}>
              <Badge {...quality.stateBadge} />
            </Lines>
          ),
        }}
      />
    </Page>
  );
}

export function BackupSet() {
  const { data } = useSuspenseQuery(BackupSetDocument, { variables: useAddress() });
  const set = found(data.backupSet);
  const { qualitySummary: quality, unreadPolicyTypes: unread, operationRun: run } = set;

  return (
    <Page
      title={set.name}
      tenant={set.tenant}
      actions={run && <Link to={run.destination} className="button" />}
    >
      <Notice tone={quality.tone} title={quality.summaryMessage}>
        <p>{quality.nextAction}</p>
        <small>{quality.positiveClaimBoundary}</small>
      </Notice>
      {unread.length > 0 && (
        <Card title="Not read">
          <Facts of={unread.map(({ label, reason }) => [label, reason?.shortExplanation ?? '—'])} />
        </Card>
      )}
      <Table
        of={set.items}
        empty="This set holds no items."
        columns={{
          Item: (item) => <Lines detail={item.policyTypeLabel}>{item.displayName}</Lines>,
          Quality: (item) => <Badge {...item.quality.stateBadge} />,
          Detail: (item) => item.quality.summaryMessage,
        }}
      />
    </Page>
  );
}

import { useSuspenseQuery } from '@apollo/client/react';
import { useAddress } from '../api/address';
import { found } from '../api/client';
import * as api from '../api/generated';
import { Badge, Card, Facts, Lines, Notice, Time, Verdict } from '../components/elements';
import { Governance } from '../components/governance';
import { Link } from '../components/link';
import { Page } from '../components/page';
import { Table } from '../components/table';

export function Schedules() {
  const { data } = useSuspenseQuery(api.SchedulesDocument, { variables: useAddress() });
  const tenant = found(data.tenant);
  return (
    <Page title="Schedules" tenant={tenant}>
      <Table
        of={found(tenant.backupSchedules)}
        empty="This tenant has no backup schedule."
        columns={{
          Schedule: ({ name, cadence }) => <Lines detail={cadence}>{name}</Lines>,
          State: ({ stateBadge }) => <Badge {...stateBadge} />,
          'Last run': ({ lastRunAt }) => <Time at={lastRunAt} />,
          'Next run': ({ nextRunAt }) => <Time at={nextRunAt} />,
        }}
      />
    </Page>
  );
}

export function Restores() {
  const { data } = useSuspenseQuery(api.RestoresDocument, { variables: useAddress() });
  const tenant = found(data.tenant);
  const { tone, headline, summary, claimBoundary } = tenant.recoveryEvidence;
  return (
    <Page title="Restores" tenant={tenant}>
      <Notice tone={tone} title={headline}>
        <p>{summary}</p>
        <small>{claimBoundary}</small>
      </Notice>
      <Table
        of={found(tenant.restoreRuns)}
        empty="This tenant has had no restore."
        columns={{
          Requested: (run) => (
            <Link to={run.destination}>
              <Time at={run.createdAt} />
            </Link>
          ),
          By: (run) => run.requestedBy,
          Items: (run) => run.itemCount,
          Result: ({ resultAttention: result }) => (
            <Verdict {...result.stateBadge} explanation={result.summary} />
          ),
        }}
      />
    </Page>
  );
}

export function Restore() {
  const { data } = useSuspenseQuery(api.RestoreDocument, { variables: useAddress() });
  const { tenant, items, resultAttention: result, operationRun: run } = found(data.restoreRun);
  return (
    <Page
      title="Restore"
      tenant={tenant}
      actions={run && <Link to={run.destination} className="button" />}
    >
      <Notice tone={result.tone} title={result.summary}>
        <p>{result.primaryNextAction}</p>
        <small>{result.recoveryClaimBoundary}</small>
      </Notice>
      <Table
        of={items}
        empty="This restore has no items."
        columns={{
          Item: (item) => <Lines detail={item.policyTypeLabel}>{item.displayName}</Lines>,
          Outcome: (item) => <Badge {...item.outcomeBadge} />,
          Detail: (item) => item.message,
        }}
      />
    </Page>
  );
}

export function Baseline() {
  const { id } = useAddress();
  const tenant = found(useSuspenseQuery(api.BaselineDocument, { variables: { id } }).data.tenant);
  const { stats } = tenant.governance;
  return (
    <Page title="Baseline" tenant={tenant}>
      <Governance {...tenant.governance} />
      {stats.lastComparedAt && (
        <Card title="Latest compare">
          <Facts
            of={[
              ['Baseline', stats.profileName],
              ['Compared', <Time at={stats.lastComparedAt} />],
              ['Matching', stats.matchingCount],
              ['Different, still open', stats.differentPoliciesCount],
              ['Missing, still open', stats.missingPoliciesCount],
              ['Unexpected, still open', stats.unexpectedPoliciesCount],
              ['Accepted risks', stats.riskAcceptedFindingsCount],
              ['Evidence gaps', stats.evidenceGapCount],
            ]}
          />
        </Card>
      )}
    </Page>
  );
}

export function Inventory() {
  const { data } = useSuspenseQuery(api.InventoryDocument, { variables: useAddress() });
  const tenant = found(data.tenant);
  const { basisRun: run, ...coverage } = tenant.coverage;
  return (
    <Page
      title="Inventory"
      tenant={tenant}
      actions={run && <Link to={run.destination} className="button" />}
    >
      <Card title="Latest sync" aside={run && <Badge {...run.stateBadge} />}>
        <Facts
          of={[
            [
              'Listed',
              `${coverage.succeededTypeCount} of ${coverage.supportedTypeCount} policy types`,
            ],
            ['Problem', run?.reason?.shortExplanation],
            ['Ended', <Time at={coverage.basisCompletedAt} />],
          ]}
        />
      </Card>
      <Table
        of={found(tenant.inventoryItems)}
        empty="No inventory sync has listed anything."
        columns={{
          Item: ({ displayName }) => displayName,
          Type: ({ policyTypeLabel }) => policyTypeLabel,
          'Last seen': ({ lastSeenAt }) => <Time at={lastSeenAt} />,
        }}
      />
    </Page>
  );
}

export function Evidence() {
  const { data } = useSuspenseQuery(api.EvidenceDocument, { variables: useAddress() });
  const tenant = found(data.tenant);
  return (
    <Page title="Evidence" tenant={tenant}>
      <Table
        of={found(tenant.evidenceSnapshots)}
        empty="This tenant has no evidence snapshot."
        columns={{
          Taken: ({ createdAt }) => <Time at={createdAt} />,
          By: ({ createdBy }) => createdBy,
          State: ({ artifactTruth }) => <Verdict {...artifactTruth} />,
        }}
      />
    </Page>
  );
}

export function Reviews() {
  const { data } = useSuspenseQuery(api.ReviewsDocument, { variables: useAddress() });
  const tenant = found(data.tenant);
  return (
    <Page title="Reviews" tenant={tenant}>
      <Table
        of={found(tenant.reviews)}
        empty="This tenant has no review."
        columns={{
          Review: ({ title }) => title,
          Published: ({ publishedAt }) => <Time at={publishedAt} />,
          State: ({ artifactTruth }) => <Verdict {...artifactTruth} />,
        }}
      />
    </Page>
  );
}

export function Connection() {
  const { id } = useAddress();
  const tenant = found(useSuspenseQuery(api.ConnectionDocument, { variables: { id } }).data.tenant);
  const { connection } = tenant;
  return (
    <Page title="Connection" tenant={tenant}>
      <Card title="Microsoft" aside={connection && <Badge {...connection.statusBadge} />}>
        {connection ? (
          <Facts
            of={[
              ['Problem', connection.reason?.shortExplanation],
              ['Application id', <code>{connection.clientId}</code>],
              ['Connected', <Time at={connection.connectedAt} />],
              ['Checked', <Time at={connection.checkedAt} />],
              [
                'Missing permissions',
                (connection.missingPermissions?.join(', ') ?? 'Not known') || null,
              ],
              [
                'Permissions',
                <a href={connection.adminConsentUrl}>Grant admin consent at Microsoft</a>,
              ],
            ]}
          />
        ) : (
          <p className="empty">This tenant is not connected.</p>
        )}
      </Card>
    </Page>
  );
}

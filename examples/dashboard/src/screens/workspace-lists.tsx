import { useSuspenseQuery } from '@apollo/client/react';
import { Form, Navigate, useSearchParams } from 'react-router';
import { alertFilter, useAddress, useFilter } from '../api/address';
import { found } from '../api/client';
import * as api from '../api/generated';
import { Time, Verdict } from '../components/elements';
import { Link, pathOf } from '../components/link';
import { Page } from '../components/page';
import { Table } from '../components/table';

export function Start() {
  const { destination } = useSuspenseQuery(api.StartDocument).data.workspaceContext;
  return destination?.url ? <Navigate to={pathOf(destination.url)} replace /> : <Workspaces />;
}

export function Workspaces() {
  const { after } = useAddress();
  const { viewer } = useSuspenseQuery(api.WorkspacesDocument, { variables: { after } }).data;
  return (
    <Page title="Workspaces" subtitle={viewer.displayName}>
      <Table
        of={viewer.workspaces}
        empty="You are not a member of any workspace."
        columns={{ Workspace: ({ name, destination }) => <Link to={destination}>{name}</Link> }}
      />
    </Page>
  );
}

export function ChooseTenant() {
  const [query] = useSearchParams();
  const variables = { ...useAddress(), search: query.get('search') };
  const workspace = found(useSuspenseQuery(api.ChooseTenantDocument, { variables }).data.workspace);
  return (
    <Page title="Choose a tenant" workspace={workspace}>
      <Form key={variables.search} className="row" role="search">
        <input
          name="search"
          type="search"
          aria-label="Name"
          placeholder="Name"
          defaultValue={variables.search ?? ''}
        />
        <button>Search</button>
      </Form>
      <Table
        of={workspace.tenants}
        empty="No tenants to show."
        columns={{
          Tenant: ({ name, destination }) => <Link to={destination}>{name}</Link>,
          'Directory id': ({ externalId }) => <code>{externalId}</code>,
        }}
      />
    </Page>
  );
}

export function Baselines() {
  const { data } = useSuspenseQuery(api.BaselinesDocument, { variables: useAddress() });
  const workspace = found(data.workspace);
  return (
    <Page title="Baselines" workspace={workspace}>
      <Table
        of={found(workspace.baselineProfiles)}
        empty="This workspace has no baseline."
        columns={{
          Baseline: ({ name }) => name,
          Tenants: ({ assignments }) => assignments.totalCount,
          Policies: ({ activeSnapshot }) => activeSnapshot?.itemCount,
          Captured: ({ activeSnapshot }) => <Time at={activeSnapshot?.capturedAt ?? null} />,
          Snapshot: ({ activeSnapshot }) =>
            activeSnapshot ? <Verdict {...activeSnapshot.artifactTruth} /> : 'None',
        }}
      />
    </Page>
  );
}

export function Alerts() {
  const variables = { ...useAddress(), filter: useFilter(alertFilter) };
  const workspace = found(useSuspenseQuery(api.AlertsDocument, { variables }).data.workspace);
  return (
    <Page title="Alerts" workspace={workspace}>
      <Table
        of={found(workspace.alertDeliveries)}
        filter={variables.filter}
        empty="No alerts to show."
        columns={{
          Alert: ({ title }) => title,
          To: ({ destinationName }) => destinationName,
          Raised: ({ createdAt }) => <Time at={createdAt} />,
          Delivery: ({ statusBadge, reason }) => (
            <Verdict {...statusBadge} explanation={reason?.shortExplanation} />
          ),
        }}
      />
    </Page>
  );
}

export function Members() {
  const { data } = useSuspenseQuery(api.MembersDocument, { variables: useAddress() });
  const workspace = found(data.workspace);
  return (
    <Page title="Members" workspace={workspace}>
      <Table
        of={found(workspace.memberships)}
        empty="No members to show."
        columns={{
          Member: ({ user }) => user.displayName,
          Role: ({ roleLabel }) => roleLabel,
          Since: ({ createdAt }) => <Time at={createdAt} />,
        }}
      />
    </Page>
  );
}

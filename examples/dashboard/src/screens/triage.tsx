import { useSuspenseQuery } from '@apollo/client/react';
import { tenantFilter, useAddress, useFilter, useTenantOrder } from '../api/address';
import { found } from '../api/client';
import { TriageDocument } from '../api/generated';
import { Badge, Time } from '../components/elements';
import { Link } from '../components/link';
import { Page } from '../components/page';
import { Table } from '../components/table';

export function Triage() {
  const variables = { ...useAddress(), filter: useFilter(tenantFilter), orderBy: useTenantOrder() };
  const workspace = found(useSuspenseQuery(TriageDocument, { variables }).data.workspace);

  return (
    <Page title="Tenants" workspace={workspace}>
      <section className="card" aria-label="Filters">
        {workspace.tenantFacets.map((facet) => (
          <div key={facet.label} className="facet" role="group" aria-label={facet.label}>
            <span className="muted">{facet.label}</span>
            <div>
              {facet.options.map(({ label, count, isSelected, destination }) => (
                <Link key={label} to={destination} className="chip" aria-current={isSelected}>
                  {label} <small>{count}</small>
                </Link>
              ))}
            </div>
          </div>
        ))}
      </section>
      <Table
        of={workspace.tenants}
        empty="No tenants to show."
        columns={{
          Tenant: (tenant) => <Link to={tenant.triageDestination}>{tenant.name}</Link>,
          Backup: (tenant) => <Badge {...tenant.backupHealth.postureBadge} />,
          'Latest backup': (tenant) => <Time at={tenant.backupHealth.latestRelevantCompletedAt} />,
          Recovery: (tenant) => <Badge {...tenant.recoveryEvidence.stateBadge} />,
          Baseline: (tenant) => <Badge {...tenant.governance.stateBadge} />,
        }}
      />
    </Page>
  );
}

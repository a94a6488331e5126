import { useSuspenseQuery } from '@apollo/client/react';
import { useSearchParams } from 'react-router';
import { useAddress } from '../api/address';
import { found } from '../api/client';
import { TenantDashboardDocument, type ArrivalFragment } from '../api/generated';
import { BackupHealth } from '../components/backup-health';
import { Badge, Card, Lines, Metric } from '../components/elements';
import { Link } from '../components/link';
import { Page } from '../components/page';
import { RecentRuns } from '../components/recent-runs';

export function TenantDashboard() {
  const [query] = useSearchParams();
  const variables = { id: useAddress().id, arrival: query.get('arrival') };
  const tenant = found(useSuspenseQuery(TenantDashboardDocument, { variables }).data.tenant);
  const { dashboard, recoveryEvidence: recovery, governance } = tenant;

  return (
    <Page title={tenant.name} subtitle={tenant.workspace.name} tenant={tenant}>
      {tenant.arrivalContext && <Arrival {...tenant.arrivalContext} />}
      <div className="cards">
        <BackupHealth tenant={tenant} />
        <Card title="Recovery" aside={<Badge {...recovery.stateBadge} />}>
          <h3>{recovery.headline}</h3>
          <p>{recovery.summary}</p>
          <small>{recovery.claimBoundary}</small>
          <p>
            <Link to={recovery.destination} />
          </p>
        </Card>
        <Card title="Baseline" aside={<Badge {...governance.stateBadge} />}>
          <h3>{governance.headline}</h3>
          <p>{governance.supportingMessage}</p>
          <p>
            <Link to={governance.nextAction} />
          </p>
        </Card>
      </div>
      <div className="metrics">
        {dashboard.kpis.map(({ key, ...kpi }) => (
          <Metric key={key} {...kpi} />
        ))}
      </div>
      <div className="columns">
        <Card title="Needs attention">
          {dashboard.attentionItems.length === 0 && <p className="empty">Nothing is listed.</p>}
          <ul className="list">
            {dashboard.attentionItems.map((item) => (
              <li key={item.key}>
                <Lines detail={item.body}>
                  <Link to={item.destination}>{item.title}</Link>
                </Lines>
                <Badge label={item.badge} tone={item.tone} />
              </li>
            ))}
          </ul>
        </Card>
        <RecentRuns runs={dashboard.recentOperations} />
      </div>
    </Page>
  );
}

function Arrival({ arrivalSummary, currentTruthDelta, nextStep, returnTarget }: ArrivalFragment) {
  return (
    <section className="notice" aria-label="Why you are here">
      <p>
        {arrivalSummary} <strong role="status">{currentTruthDelta}</strong>
      </p>
      <div className="row">
        <Link to={returnTarget} className="button" />
        <Link to={nextStep} />
      </div>
    </section>
  );
}

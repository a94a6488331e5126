import { useSuspenseQuery } from '@apollo/client/react';
import { useAddress } from '../api/address';
import { found } from '../api/client';
import { OverviewDocument, type PostureCountFragment } from '../api/generated';
import { Badge, Card, Lines, Metric, Notice, Shown, toneClass } from '../components/elements';
import { Link } from '../components/link';
import { Page } from '../components/page';
import { RecentRuns } from '../components/recent-runs';
import { inWords } from '../components/words';

export function Overview() {
  const { id } = useAddress();
  const { data } = useSuspenseQuery(OverviewDocument, { variables: { id } });
  const workspace = found(data.workspace);
  const { calmness, attentionItems, attentionItemCount, ...overview } = workspace.overview;
  const categories = new Set(overview.summaryMetrics.map(({ category }) => category));
  const tenantTotal = overview.backupPostures.reduce((sum, { count }) => sum + count, 0);
  const concerns = overview.concernGroups.map((group) => ({ ...group, count: group.tenantCount }));

  return (
    <Page title="Overview" workspace={workspace}>
      <Notice tone={calmness.tone} title={calmness.title}>
        <p>
          {calmness.body} <Link to={calmness.nextAction} />
        </p>
      </Notice>
      <div className="metrics">
        {[...categories].map((category) => {
          const metrics = overview.summaryMetrics.filter((it) => it.category === category);
          return (
            <section
              key={category}
              style={{ flex: `${metrics.length} 1 ${metrics.length * 195 - 10}px` }}
            >
              <h2>{inWords(category)}</h2>
              <div className="metrics">
                {metrics.map(({ key, ...metric }) => (
                  <Metric key={key} {...metric} />
                ))}
              </div>
            </section>
          );
        })}
      </div>
      <div className="columns">
        <Card
          title="Needs attention"
          aside={<Shown count={attentionItems.length} of={attentionItemCount} />}
        >
          {attentionItems.length === 0 && <p className="empty">Nothing is listed.</p>}
          <ul className="list">
            {attentionItems.map((item) => (
              <li key={item.tenant.id + item.key}>
                <Lines detail={item.body}>
                  <Link to={item.destination}>
                    <strong>{item.tenant.name}</strong> · {item.title}
                  </Link>
                </Lines>
                <Badge label={item.badge} tone={item.tone} />
              </li>
            ))}
          </ul>
        </Card>
        <div className="stack">
          <Chart
            title="Tenants by backup posture"
            bars={overview.backupPostures}
            total={tenantTotal}
          />
          <Chart title="Tenants by concern" bars={concerns} total={tenantTotal} />
          <RecentRuns runs={overview.recentOperations} />
          <Card title="Go to">
            <div className="row">
              {overview.quickActions.map(({ key, destination }) => (
                <Link key={key} to={destination} />
              ))}
            </div>
          </Card>
        </div>
      </div>
    </Page>
  );
}

type Bar = Omit<PostureCountFragment, '__typename'>;

function Chart({ title, bars, total }: { title: string; bars: Bar[]; total: number }) {
  if (bars.length === 0) return null;
  return (
    <Card title={title}>
      {bars.map(({ label, tone, count, destination }) => (
        <Link key={label} to={destination} className={`bar ${toneClass(tone)}`}>
          {label}
          <span className="track">
            <span style={{ width: `${total && (100 * count) / total}%` }} />
          </span>
          <strong>{count}</strong>
        </Link>
      ))}
    </Card>
  );
}

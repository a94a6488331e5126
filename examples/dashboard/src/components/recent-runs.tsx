import type { RunRowFragment } from '../api/generated';
import { Badge, Card, Lines, Time } from './elements';
import { Link } from './link';

export function RecentRuns({ runs }: { runs: RunRowFragment[] }) {
  return (
    <Card title="Recent runs">
      {runs.length === 0 && <p className="empty">Nothing has run yet.</p>}
      <ul className="list">
        {runs.map((run) => (
          <li key={run.id}>
            <Lines
              detail={
                <>
                  {run.tenant && `${run.tenant.name} · `}
                  <Time at={run.createdAt} />
                </>
              }
            >
              <Link to={run.destination}>{run.title}</Link>
            </Lines>
            <Badge {...run.stateBadge} />
          </li>
        ))}
      </ul>
    </Card>
  );
}

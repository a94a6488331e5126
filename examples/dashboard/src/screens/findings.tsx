import { useSuspenseQuery } from '@apollo/client/react';
import { findingFilter, useAddress, useFilter } from '../api/address';
import { found } from '../api/client';
import { FindingDocument, FindingsDocument, type ChangeFragment } from '../api/generated';
import { Badge, Card, Facts, Json, Lines, Shown, Time } from '../components/elements';
import { Governance } from '../components/governance';
import { Link } from '../components/link';
import { Page } from '../components/page';
import { Table } from '../components/table';

export function Findings() {
  const variables = { ...useAddress(), filter: useFilter(findingFilter) };
  const tenant = found(useSuspenseQuery(FindingsDocument, { variables }).data.tenant);

  return (
    <Page title="Findings" tenant={tenant}>
      <Governance {...tenant.governance} />
      <Table
        filter={variables.filter}
        of={found(tenant.findings)}
        empty="No findings to show."
        columns={{
          Policy: (finding) => (
            <Lines detail={finding.summary}>
              <Link to={finding.destination}>{finding.subjectName}</Link>
            </Lines>
          ),
          Severity: (finding) => <Badge {...finding.severityBadge} />,
          Status: (finding) => <Badge {...finding.statusBadge} />,
          Due: (finding) => <Time at={finding.dueAt} />,
        }}
      />
    </Page>
  );
}

export function Finding() {
  const { id } = useAddress();
  const finding = found(useSuspenseQuery(FindingDocument, { variables: { id } }).data.finding);
  const { exception, history } = finding;

  return (
    <Page title={finding.subjectName} tenant={finding.tenant}>
      <Card title={finding.summary}>
        {finding.changes.length > 0 && <Diff changes={finding.changes} />}
      </Card>
      <div className="cards">
        <Card title="Details">
          <Facts
            of={[
              ['Severity', <Badge {...finding.severityBadge} />],
              ['Status', <Badge {...finding.statusBadge} />],
              ['Policy type', finding.policyTypeLabel],
              ['Due', <Time at={finding.dueAt} />],
              ['First seen', <Time at={finding.firstSeenAt} />],
              ['Last seen', <Time at={finding.lastSeenAt} />],
              ['Accepted because', exception?.reason],
              ['Accepted until', exception && <Time at={exception.expiresAt} />],
            ]}
          />
        </Card>
        <Card
          title="History"
          aside={<Shown count={history.nodes.length} of={history.totalCount} />}
        >
          {history.nodes.map(({ summary, actorName, occurredAt }, index) => (
            <Lines
              key={index}
              detail={
                <>
                  {actorName} · <Time at={occurredAt} />
                </>
              }
            >
              {summary}
            </Lines>
          ))}
        </Card>
      </div>
    </Page>
  );
}

function Diff({ changes }: { changes: ChangeFragment[] }) {
  const show = (value: unknown) =>
    value === null ? <pre className="muted">Not set</pre> : <Json value={value} />;
  return (
    <table className="diff">
      <thead>
        <tr>
          <th scope="col">Setting</th>
          <th scope="col">In the baseline</th>
          <th scope="col">In the tenant</th>
        </tr>
      </thead>
      <tbody>
        {changes.map(({ path, before, after }) => (
          <tr key={path}>
            <th scope="row">
              <code>{path}</code>
            </th>
            <td>
              <del>{show(before)}</del>
            </td>
            <td>
              <ins>{show(after)}</ins>
            </td>
          </tr>
        ))}
      </tbody>
    </table>
  );
}

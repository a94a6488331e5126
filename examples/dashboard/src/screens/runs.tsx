import { useSuspenseQuery } from '@apollo/client/react';
import { runFilter, useAddress, useFilter } from '../api/address';
import { found } from '../api/client';
import {
  RunDocument,
  RunsDocument,
  type DecisionFragment,
  type FactFragment,
} from '../api/generated';
import { Badge, Card, Facts, Json, Notice, Shown, Time } from '../components/elements';
import { Link } from '../components/link';
import { LiveRun } from '../components/live-run';
import { Page } from '../components/page';
import { Table } from '../components/table';

export function Runs() {
  const variables = { ...useAddress(), filter: useFilter(runFilter) };
  const workspace = found(useSuspenseQuery(RunsDocument, { variables }).data.workspace);

  return (
    <Page title="Runs" workspace={workspace}>
      <Table
        filter={variables.filter}
        of={workspace.operationRuns}
        empty="No runs to show."
        columns={{
          Run: (run) => <Link to={run.destination}>{run.title}</Link>,
          Tenant: (run) => run.tenant?.name,
          State: (run) => <Badge {...run.stateBadge} />,
          Requested: (run) => <Time at={run.createdAt} />,
          By: (run) => run.initiatorName,
        }}
      />
    </Page>
  );
}

export function Run() {
  const { id } = useAddress();
  const run = found(useSuspenseQuery(RunDocument, { variables: { id } }).data.operationRun);
  const { header, ...detail } = run.detail;

  return (
    <Page
      title={header.title}
      subtitle={header.subtitle}
      workspace={run.workspace}
      actions={header.links.map((link) => (
        <Link key={link.label} to={link} className="button" />
      ))}
    >
      {detail.attentionBanners.map(({ title, body, tone }) => (
        <Notice key={title} title={title} tone={tone}>
          <p>{body}</p>
        </Notice>
      ))}
      <Decision {...detail.decisionZone} />
      {!run.completedAt && <LiveRun id={id} />}
      <div className="cards">{detail.supportingGroups.map(cardOf)}</div>
      {detail.mainSections.map(cardOf)}
      {detail.technicalSections.map((section) => (
        <details key={section.title} className="card" open={!section.isCollapsed}>
          <summary>{section.title}</summary>
          <RunFacts facts={section.facts} />
          {'input' in section && <Json value={{ input: section.input, output: section.output }} />}
        </details>
      ))}
      {run.failures.length > 0 && (
        <details className="card">
          <summary>Failure messages</summary>
          <Facts of={run.failures.map(({ subject, message }) => [subject ?? 'The run', message])} />
          <Shown count={run.failures.length} of={run.failureCount} />
        </details>
      )}
    </Page>
  );
}

function Decision({ primaryNextStep: next, ...zone }: DecisionFragment) {
  return (
    <Notice tone={zone.tone} title={zone.resultMeaning}>
      {zone.attentionNote && <p>{zone.attentionNote}</p>}
      <p>
        <strong>Next step:</strong>{' '}
        {next.destination ? <Link to={next.destination}>{next.text}</Link> : next.text}
      </p>
      <Facts
        of={[
          ['Status', <Badge {...zone.executionState} />],
          ['Outcome', <Badge {...zone.outcome} />],
          ['Result', zone.artifactTruth && <Badge {...zone.artifactTruth} />],
          ['Trust', zone.trustBadge && <Badge {...zone.trustBadge} />],
          [
            'Counts',
            zone.compactCounts?.primaryFacts.map((it) => `${it.label}: ${it.value}`).join(' · ') ||
              null,
          ],
        ]}
      />
    </Notice>
  );
}

function cardOf({ title, facts }: { title: string; facts: FactFragment[] }) {
  return (
    <Card key={title} title={title}>
      <RunFacts facts={facts} />
    </Card>
  );
}

function RunFacts({ facts }: { facts: FactFragment[] }) {
  return <Facts of={facts.map(({ label, value, at }) => [label, at ? <Time at={at} /> : value])} />;
}

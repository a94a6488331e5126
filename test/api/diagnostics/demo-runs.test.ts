// Rules that hold for every run, checked against all that the demo's real pipeline leaves behind.
import * as op from '../../generated/operations';
import { useApp } from '../../support/app';
import { TestWorkspace } from '../../support/workspace';

const app = useApp();
const GOVERNANCE = /^(BASELINE_|EVIDENCE_|TENANT_REVIEW|REVIEW_PACK)/;
let workspace: TestWorkspace;
let runs: Awaited<ReturnType<typeof runsFor>>;

async function runsFor(client = app.owner) {
  const page = await client.run(op.WorkspaceRunPagesDocument, { id: workspace.id, first: 80 });
  return page.workspace!.operationRuns.nodes;
}

beforeAll(async () => {
  workspace = new TestWorkspace(app, (await app.playDemo()).workspaceId);
  runs = await runsFor();
});

test('the demo has a blocked, a failed, a multi-cause and a trustworthy run', () => {
  const shown = runs.map((run) => `${run.tenant?.name} ${run.type} ${run.detail.pageState}`);
  expect(shown).toEqual(
    expect.arrayContaining([
      'Tailspin EVIDENCE_SNAPSHOT BLOCKED',
      'Fabrikam BACKUP FAILED',
      'Fabrikam TENANT_REVIEW DIAGNOSTIC_HEAVY',
      'Contoso BACKUP TRUSTWORTHY',
    ]),
  );
});

test('the five governance families have a summary, which agrees with the detail', () => {
  const summarised = runs.filter((run) => run.diagnosticSummary);
  expect(summarised).toEqual(runs.filter((run) => GOVERNANCE.test(run.type)));
  expect(new Set(summarised.map((run) => run.type)).size).toBe(5);
  for (const { diagnosticSummary: summary, detail } of summarised) {
    const { resultMeaning: headline, tone, primaryNextStep } = detail.decisionZone;
    expect(summary).toMatchObject({ headline, tone, nextActionText: primaryNextStep.text });
    expect(summary!.artifactImpactLabel).not.toBe(summary!.executionOutcomeLabel);
    expect(summary!.secondaryCauses).not.toContainEqual(summary!.primaryCause);
  }
});

test('only a trustworthy run is green or needs no action, and nothing is said twice', () => {
  for (const { outcome, counts, detail } of runs) {
    const { tone, primaryNextStep: step, compactCounts } = detail.decisionZone;
    if (tone === 'SUCCESS' || step.text === 'No action needed') {
      expect([outcome, detail.pageState]).toEqual(['SUCCEEDED', 'TRUSTWORTHY']);
    }
    const facts = detail.supportingGroups.flatMap((group) => group.facts);
    expect([...step.secondaryGuidance, ...facts.map(({ value }) => value)]).not.toContain(
      step.text,
    );
    const shown = compactCounts
      ? [...compactCounts.primaryFacts, ...compactCounts.diagnosticFacts]
      : [];
    expect(shown.map(({ key }) => key).sort()).toEqual(counts.map(({ key }) => key).sort());
  }
});

test('each kind of run has its own section, and raw context holds no ids', () => {
  const sections = runs.flatMap(({ detail }) => detail.mainSections);
  expect(new Set(sections.map((section) => section.__typename)).size).toBe(7);
  const raw = JSON.stringify(runs.map(({ detail }) => detail.technicalSections));
  expect(raw).toContain('subjectsInScope');
  expect(raw).not.toMatch(/[0-9a-f]{8}-[0-9a-f]{4}-/);
});

test('a guest reads the same verdicts, without policies, artifacts or closed doors', async () => {
  const seen = await runsFor(await workspace.member('GUEST'));
  const verdictOf = ({ detail }: (typeof runs)[number]) => [
    detail.pageState,
    detail.decisionZone.resultMeaning,
  ];
  expect(seen.map(verdictOf)).toEqual(runs.map(verdictOf));
  expect(JSON.stringify(runs)).toMatch(/Windows - Screen lock/);
  expect(JSON.stringify(seen)).not.toMatch(/Windows|RunContextSection/);
  expect(seen.flatMap(({ detail }) => detail.mainSections)).toEqual([]);
  const links = seen.flatMap(({ detail }) => detail.header.links.map(({ kind }) => kind));
  expect(new Set(links)).toEqual(new Set(['TENANT_DASHBOARD', 'OPERATIONS_INDEX']));
});

test('the pages of all runs are read in batches', async () => {
  expect(runs.length).toBeGreaterThan(30);
  expect((await app.statementsOf(runsFor)).length).toBeLessThan(25);
});

test('no stored reason code falls back', async () => {
  const { db } = app.services;
  const stored = new Set<string>();
  const collect = (key: string, value: unknown) => {
    if (/reason_?code$/i.test(key) && typeof value === 'string') stored.add(value);
    if (key === 'gapsByReason') for (const code of Object.keys(value as object)) stored.add(code);
    return value;
  };
  for (const { tableName } of db.entityMetadatas) {
    const rows = await db.query(`SELECT row_to_json(t)::text AS row FROM ${tableName} t`);
    for (const { row } of rows) JSON.parse(row, collect);
  }
  const { reasonCodes } = await app.owner.run(op.ReasonRegistryDocument, {});
  const known = reasonCodes.map(({ internalCode }) => internalCode);
  expect([...stored]).toEqual(
    expect.arrayContaining(['provider_secret_expired', 'evidence_backup_stale']),
  );
  expect([...stored].filter((code) => !known.includes(code))).toEqual([]);
});

import { exportFiles } from '../../src/formats';
import { diffSnapshots, type PolicySnapshot } from '../../src/intune';
import { stockEveryType } from '../../src/simulator';
import { GraphHarness } from '../microsoft/graph-harness';
import { read } from './exports';

const files: Record<string, Buffer | string> = {};
const contentOf = (path: string) => JSON.parse(files[path].toString().trimStart()) as unknown;
let snapshots: PolicySnapshot[];

beforeAll(async () => {
  const graph = new GraphHarness();
  await graph.start();
  stockEveryType(graph.tenant);
  snapshots = await graph.snapshots().finally(() => graph.stop());
  async function* stored() {
    yield* snapshots;
  }
  const gaps = { failedTypes: [], unreadablePaths: [] };
  const details = { ...gaps, organization: 'Contoso', directoryId: null, includeSecrets: true };
  for await (const { path, content } of exportFiles(stored(), details)) files[path] = content;
});

test.each([
  ['UpdatePolicies', 'windowsUpdateForBusinessConfiguration'],
  ['EnrollmentStatusPage', 'windows10EnrollmentCompletionPageConfiguration'],
  ['EnrollmentRestrictions', 'deviceEnrollmentLimitConfiguration'],
  ['AppProtection', 'windowsManagedAppProtection'],
  ['AppConfigurationManagedApp', 'targetedManagedAppConfiguration'],
])('IntuneManagement finds in %s a %s', (folder, subtype) => {
  const paths = Object.keys(files).filter((path) => path.startsWith(`${folder}/`));
  expect(paths.map(contentOf)).toContainEqual(
    expect.objectContaining({ '@odata.type': `#microsoft.graph.${subtype}` }),
  );
});

test("a template's settings can be posted as they stand", () => {
  const { definitionValues } = contentOf('AdministrativeTemplates/Lock screen.json') as {
    definitionValues: object[];
  };
  expect(definitionValues.map(Object.keys)).toEqual(
    Array(2).fill(['enabled', 'definition@odata.bind', 'presentationValues']),
  );
});

test('every type reads back from the export with no setting changed', async () => {
  const again = new Map(
    (await read(files)).snapshots.map((copy) => [`${copy.type}/${copy.identity}`, copy]),
  );
  const changes = snapshots.flatMap(
    (original) =>
      diffSnapshots(original, again.get(`${original.type}/${original.identity}`)!).changes,
  );
  expect(changes).toEqual([]);
});

import { contentsOf, surveyExport, type ExportFile } from '../../src/formats';

export type Files = Record<string, Buffer | string | object>;

export const guid = (number: number) =>
  `${String(number).padStart(8, '0')}-aaaa-4bbb-8ccc-dddddddddddd`;

export const setting = (settingDefinitionId: string, value: unknown) => ({
  settingInstance: { settingDefinitionId, simpleSettingValue: { value } },
});

export const catalogPolicy = (name: string, rest: object = {}) => ({
  name,
  platforms: 'windows10',
  technologies: 'mdm',
  settings: [setting('lock_timeout', 5)],
  ...rest,
});

export const wifiProfile = (displayName: string, rest: object = {}) => ({
  '@odata.type': '#microsoft.graph.iosWiFiConfiguration',
  displayName,
  ssid: 'Office',
  ...rest,
});

export const toGroup = (target: object) => ({
  target: { '@odata.type': '#microsoft.graph.groupAssignmentTarget', ...target },
});

export const graphContext = (path: string) => ({
  '@odata.context': `https://graph.microsoft.com/beta/$metadata#deviceManagement/${path}`,
});

export function filesOf(files: Files): ExportFile[] {
  return Object.entries(files).map(([path, value]) => {
    const isRaw = Buffer.isBuffer(value) || typeof value === 'string';
    const content = Buffer.from(isRaw ? value : JSON.stringify(value));
    return { path, size: content.length, modifiedAt: null, read: async () => content };
  });
}

/** The export with every policy loaded. */
export async function read(files: Files | ExportFile[]) {
  const contents = await contentsOf(
    await surveyExport(Array.isArray(files) ? files : filesOf(files)),
  );
  const snapshots = [];
  for (const policy of contents.policies) snapshots.push(await policy.load());
  return { ...contents, snapshots };
}

export async function readOne(files: Files | ExportFile[]) {
  const { snapshots } = await read(files);
  expect(snapshots).toHaveLength(1);
  return snapshots[0];
}

/** A zip of one file, with the central directory's record changed. */
export function tampered(zip: Buffer, change: (record: Buffer) => void) {
  change(zip.subarray(zip.lastIndexOf('PK\x01\x02')));
  return zip;
}

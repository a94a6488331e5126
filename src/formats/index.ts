export { EXPORT_LIMITS, ExportRefused } from './limits';
export { contentsOf, readExport, type ExportContents, type ExportedPolicy } from './read-export';
export type { KnownName } from './reading/identity';
export { surveyExport, type FileNote, type Survey } from './reading/survey';
export type { ExportFile } from './sources/export-file';
export { filesAt, filesIn } from './sources/open';
export * from './writing';

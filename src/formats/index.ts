export { ExportReader } from './isolation/export-reader';
export type { Listing } from './isolation/protocol';
export { EXPORT_LIMITS, ExportRefused } from './limits';
export { contentsOf } from './read-export';
export { surveyExport, type FileNote } from './reading/survey';
export type { ExportFile } from './sources/export-file';
export { filesAt, filesIn } from './sources/open';
export * from './writing';

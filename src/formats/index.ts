export { EXPORT_LIMITS, ExportRefused } from './limits';
export { readExport, type ExportContents, type ExportedPolicy, type FileNote } from './read-export';
export { filesAt, filesIn, type ExportFile } from './source';
export * from './writing';

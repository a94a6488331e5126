export { exportFiles } from './export-files';
export { safeFileName } from './file-names';
export * from './save';
export { applyManifests } from './manifest';

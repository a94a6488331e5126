import { openTypes, type FeatureModule } from '../core';
import { DownloadLink } from './download-link.type';

export * from './define-download';
export { DownloadLink };

export const downloadsModule: FeatureModule = { permissions: [openTypes(DownloadLink)] };

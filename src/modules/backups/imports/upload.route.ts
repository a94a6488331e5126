import { forbidden } from '../../../platform/errors';
import { toGlobalId } from '../../../platform/ids';
import { Capability, requireCaller, type Route } from '../../core';
import { discardUploads } from './upload-quota';
import { storeUpload } from './upload-store';

export const uploadRoute: Route = {
  method: 'post',
  path: '/uploads',
  async handle(context, request, response) {
    requireCaller(context);
    if (context.scope.workspacesWith(Capability.RUN_BACKUPS).length === 0) {
      throw forbidden('Uploading needs the OPERATOR role in a workspace.');
    }
    const length = request.get('content-length');
    // The request must outlive a refusal, or the refusal could not be sent.
    const body = request.iterator({ destroyOnReturn: false });
    const upload = await storeUpload(context, body, length ? Number(length) : undefined);
    response.json({ id: toGlobalId('Upload', upload.id) });
  },
};

export const discardUploadsRoute: Route = {
  method: 'post',
  path: '/uploads/discard',
  async handle(context, _request, response) {
    response.json({ discardedCount: await discardUploads(context) });
  },
};

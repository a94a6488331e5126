import { EXPORT_LIMITS } from '../../../formats';
import { forbidden } from '../../../platform/errors';
import { toGlobalId } from '../../../platform/ids';
import { Capability, requireCaller, type Route } from '../../core';
import { storeUpload, uploadTooLarge } from './upload-store';

export const uploadRoute: Route = {
  method: 'post',
  path: '/uploads',
  async handle(context, request, response) {
    requireCaller(context);
    if (context.scope.workspacesWith(Capability.RUN_BACKUPS).length === 0) {
      throw forbidden('Uploading needs the OPERATOR role in a workspace.');
    }
    if (Number(request.get('content-length')) > EXPORT_LIMITS.uploadBytes) throw uploadTooLarge();
    // The request must outlive a refusal, or the refusal could not be sent.
    const upload = await storeUpload(context, request.iterator({ destroyOnReturn: false }));
    response.json({ id: toGlobalId('Upload', upload.id) });
  },
};

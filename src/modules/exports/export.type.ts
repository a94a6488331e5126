import { Field, InputType, ObjectType } from 'type-graphql';
import { BackupSetTarget } from '../backups';
import { Payload } from '../core';
import { DownloadLink } from '../downloads';

@InputType({ description: 'Input of `exportBackupSet`.' })
export class ExportBackupSetInput extends BackupSetTarget {
  @Field(() => Boolean, {
    nullable: true,
    description: 'Writes secrets in plain instead of `****`. Needs `REVEAL_SECRETS`.',
  })
  includeSecrets?: boolean | null;
}

@ObjectType({ description: 'Result of `exportBackupSet`.' })
export class ExportBackupSetPayload extends Payload {
  @Field(() => DownloadLink, { nullable: true, description: 'Where to fetch the zip archive.' })
  download?: DownloadLink | null;
}

import { Column, Entity, ForeignKey, Index, PrimaryColumn } from 'typeorm';

/** An export on its way to an import. It is in the database so that any worker can read it. */
@Entity('uploads')
@ForeignKey('User', ['userId'], ['id'])
@Index('uploads_by_age', ['createdAt'])
export class Upload {
  @PrimaryColumn('uuid')
  id!: string;

  @Column('uuid')
  userId!: string;

  /** Null until the last byte has arrived. */
  @Column('int', { nullable: true })
  byteCount!: number | null;

  /** What it counts for against the quota until then. */
  @Column('int', { nullable: true })
  reservedBytes!: number | null;

  @Column('timestamptz')
  createdAt!: Date;
}

/** Sealed, because exports hold secrets in plain. */
@Entity('upload_chunks')
@ForeignKey(() => Upload, ['uploadId'], ['id'], { onDelete: 'CASCADE' })
export class UploadChunk {
  @PrimaryColumn('uuid')
  uploadId!: string;

  @PrimaryColumn('int')
  position!: number;

  @Column('bytea')
  sealedContent!: Buffer;
}

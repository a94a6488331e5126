import { Column, Entity, ForeignKey, PrimaryColumn } from 'typeorm';

/** Something that a rule has reported, so that it does not report it again. */
@Entity('alert_episodes')
@ForeignKey('AlertRule', ['ruleId'], ['id'], { onDelete: 'CASCADE' })
export class AlertEpisode {
  @PrimaryColumn('uuid')
  ruleId!: string;

  @PrimaryColumn('text')
  key!: string;

  @Column('timestamptz')
  raisedAt!: Date;
}

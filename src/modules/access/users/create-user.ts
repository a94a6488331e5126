import type { EntityManager } from 'typeorm';
import { z } from 'zod';
import { insertRow } from '../../../platform/database/rows';
import { nameSchema, parseInput } from '../../../platform/validation';
import type { Context } from '../../core';
import { User, UserKind } from './user.entity';

export function createUser(
  manager: EntityManager,
  context: Context,
  input: { name: string },
  kind = UserKind.PERSON,
): Promise<User> {
  const { name } = parseInput(z.object({ name: nameSchema }), input);
  return insertRow(manager, User, { displayName: name, kind, createdAt: context.now });
}

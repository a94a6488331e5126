import { z } from 'zod';

export const noteSchema = z
  .string('must be given')
  .trim()
  .min(1, 'must not be empty')
  .max(2000, 'must be at most 2000 characters');

/** The range that every client and PostgreSQL read alike. */
export const dateSchema = z
  .date('must be a date')
  .min(new Date('2000-01-01'), 'must be after the year 2000')
  .max(new Date('2100-01-01'), 'must be before the year 2100');

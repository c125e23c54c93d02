import { ConfigError } from './config-error.js';

const MEGABYTE = 1024 * 1024;

const LIMITS = { config: MEGABYTE, requirements: 16 * MEGABYTE, source: 16 * MEGABYTE };

export type FileKind = keyof typeof LIMITS;

/** Why a file of this size is not read, if it is not. */
export function tooLarge(kind: FileKind, size: number): string | undefined {
  return size > LIMITS[kind] ? `larger than the limit of ${LIMITS[kind] / MEGABYTE} MB` : undefined;
}

export function checkSize(kind: FileKind, size: number, file: string): void {
  const cause = tooLarge(kind, size);
  if (cause) throw new ConfigError({ file, cause });
}

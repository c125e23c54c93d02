import type { FileReport } from '../../report/report.js';
import { decodeExcerpt } from '../../syntax/encoding.js';

/** The file's hunks as text, without the byte order mark that its first line may have. */
export function readableHunks({ hunks, encoding }: FileReport): string | undefined {
  return hunks && decodeExcerpt(hunks, encoding).replace(/(?<=^[-+ ])\uFEFF/gm, '');
}

import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { isMap, isSeq, parseDocument } from 'yaml';
import { z } from 'zod';
import type { Catalogue } from '../engine/catalogue.js';
import { ConfigError } from '../files/config-error.js';
import { HttpError } from '../http/server.js';
import { cleanProject } from '../project/clean-project.js';
import type { Report } from '../report/report.js';
import { LIBRARY_VERSION, PYTHON_VERSION } from '../targets/versions.js';
import type { Attempt, Cleaned, Remark } from './protocol.js';

const TIME_LIMIT_MS = 5000;

const attemptSchema: z.ZodType<Attempt> = z.object({
  code: z.string().max(100_000, 'The code is over the limit of 100,000 characters.'),
  rules: z.string().max(10_000, 'The rule is over the limit of 10,000 characters.'),
  path: z
    .string()
    .max(200)
    .regex(/^(\w[\w.-]*\/)*\w[\w.-]*\.pyi?$/, 'The file name must look like app/models.py.'),
  python: z.string().regex(PYTHON_VERSION, 'The Python version must be 2.7, or 3.0 and up.'),
  libraries: z.string().max(1000),
  unsafe: z.boolean(),
});

export function readAttempt(body: string): Attempt {
  try {
    return attemptSchema.parse(JSON.parse(body));
  } catch (error) {
    throw new HttpError(
      400,
      error instanceof z.ZodError ? String(error.issues[0]?.message) : 'The body is not JSON.',
    );
  }
}

/** Cleans as the CLI does, in a process that is killed at the time limit. Nothing pasted is written to disk. */
export async function cleanAttempt(attempt: Attempt, catalogue: Catalogue): Promise<Cleaned> {
  const { code, path, python, unsafe } = attempt;
  const libraries = readLibraries(attempt.libraries);
  const config = asConfig(attempt.rules);
  const emptyFolder = await mkdtemp(join(tmpdir(), 'pycleaner-'));
  try {
    const report = await cleanProject(emptyFolder, {
      catalogue,
      paths: [path],
      contents: new Map([[path, Buffer.from(code)]]),
      overrides: { python, libraries, unsafe },
      fallback: 'pasted/rule',
      loadExtended: async () => config && { text: config.text, source: 'rule.yml' },
      isolate: true,
      fileTimeoutMs: TIME_LIMIT_MS,
    });
    return summarise(report, code);
  } catch (error) {
    if (!(error instanceof ConfigError)) throw error;
    const line = error.line && Math.max(1, error.line - (config?.linesAdded ?? 0));
    const { cause, hint } = error;
    const key = error.key?.replace(/^rewrites\[\d+\]\.?/, '') || undefined;
    throw new HttpError(
      422,
      new ConfigError({ file: line ? `Your rule, line ${line}` : 'Your rule', key, cause, hint })
        .message,
    );
  } finally {
    await rm(emptyFolder, { recursive: true, force: true });
  }
}

function readLibraries(typed: string): Record<string, string> {
  const pairs = typed
    .replace(/\s*(>=|==?)\s*/g, '=')
    .split(/[\s,]+/)
    .filter(Boolean);
  return Object.fromEntries(
    pairs.map((pair) => {
      const [, name, version = ''] = /^([\w.-]+)=(.*)$/.exec(pair) ?? [];
      if (name && LIBRARY_VERSION.test(version)) return [name, version] as const;
      throw new HttpError(400, `A library must look like django=4.2, not ${pair}`);
    }),
  );
}

/** People paste one rule, a list of them, or the `rewrites` part of a config. */
function asConfig(rules: string): { text: string; linesAdded: number } | undefined {
  const { contents } = parseDocument(rules);
  if (contents === null) return undefined;
  if (isMap(contents) && contents.has('rewrites')) {
    if (contents.items.length === 1) return { text: rules, linesAdded: 0 };
    throw new HttpError(422, 'Your rule: only the "rewrites" part of a config can be tried here.');
  }
  const indented = rules.replace(/^---[ \t]*$/m, '').replace(/^/gm, '  ');
  return isSeq(contents)
    ? { text: `rewrites:\n${indented}`, linesAdded: 1 }
    : { text: `rewrites:\n-\n${indented}`, linesAdded: 2 };
}

function summarise(
  { files: [file], skipped: [skipped], rewrites, notes }: Report,
  code: string,
): Cleaned {
  if (skipped) throw new HttpError(422, `The code was left alone: ${skipped.cause}`);
  const remark = (
    rewrite: string,
    message: string | undefined,
  ): Pick<Remark, 'rewrite' | 'why' | 'detail'> => {
    const why = rewrites.find(({ id }) => id === rewrite)?.why ?? '';
    return { rewrite, why, detail: message === why ? undefined : message };
  };
  const remarks = [
    ...(file?.changes ?? []).map(({ key, level, old, message }) => ({
      ...remark(key.rewrite, message),
      level,
      line: old.start,
      applied: true,
    })),
    ...(file?.notices ?? []).map(({ rewrite, level, old, message }) => ({
      ...remark(rewrite, message),
      level,
      line: old.start,
      applied: false,
    })),
  ];
  return {
    output: file?.output ? Buffer.from(file.output).toString() : code,
    remarks: remarks.sort((a, b) => a.line - b.line),
    notes,
  };
}

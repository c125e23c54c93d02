import { defineRewrite, type PythonFile, type Visitor } from '../../../src/engine/api/index.js';

type Definition = {
  id: string;
  why: string;
  /** The first Django on which the new form works. */
  since: string;
  gone?: string;
  appliesTo?(path: string): boolean;
} & (Visitor | { visitors: () => readonly Visitor[] });

/** Migrations are a record of the past, so no rewrite of this family touches them. */
export function defineDjangoRewrite({
  since,
  appliesTo,
  ...definition
}: Definition): ReturnType<typeof defineRewrite> {
  return defineRewrite({
    ...definition,
    requires: { django: since },
    appliesTo: (path) => !/(^|\/)migrations\//.test(path) && (appliesTo?.(path) ?? true),
  });
}

/** The risk in renaming an option that every supported Django already ignores. */
export function revival(name: string, gone: string, file: PythonFile): string | undefined {
  return file.supports({ django: gone })
    ? `Django has ignored \`${name}\` since ${gone}, so its value would take effect again.`
    : undefined;
}

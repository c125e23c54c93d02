/**
 * `npm run bench:types -- FOLDER...` compares the classes that the inference names for the receivers of
 * method calls with pyright's. It needs `pyright` on the PATH, and prints each disagreement.
 */
import { spawnSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { basename, join, relative, resolve } from 'node:path';
import { setImmediate } from 'node:timers/promises';
import { families } from '../rewrites/registry.js';
import { PythonFile } from '../src/engine/api/file.js';
import { isGenerated } from '../src/files/vendored-and-generated.js';
import { createIndex } from '../src/index/repository-index.js';
import { Libraries } from '../src/semantics/family.js';
import type { ValueType } from '../src/semantics/types/value.js';
import type { Node } from '../src/syntax/node.js';
import { callOf } from '../src/syntax/shapes.js';
import { Source } from '../src/syntax/source.js';
import { Splice } from '../src/syntax/text-edit.js';
import { openCorpus } from '../src/workers/corpus-spec.js';
import { copyOf, pythonFilesIn } from './support/corpus.js';

interface Claim {
  place: string;
  code: string;
  type: ValueType;
  /** The names of the repository's subclasses of it. */
  heirs: string[];
}

interface Diagnostic {
  file: string;
  message: string;
  range: { start: { line: number; character: number } };
}

/** Pyright prints a class as the annotation spelled it. */
const BUILTIN_ALIAS = /^(Dict|FrozenSet|List|Set|Tuple)$/;

const lastWord = (name: string): string => /(\w+)(#\d+)?$/.exec(name)?.[1] ?? name;

/** The innermost of each chain is left out where an outer one is named, so that no probe holds another. */
function namedReceivers(file: PythonFile): { receiver: Node; type: ValueType }[] {
  const { source } = file;
  const named = source.lexed.words.wordsIn(source.root).flatMap(({ start }) => {
    const { field, parent } = source.nodeAt(start);
    const receiver =
      field === 'attribute' && parent && callOf(parent) ? parent.get('object') : undefined;
    const isProbed =
      receiver &&
      !source.isInString(start) &&
      !/^(self|cls|super\(.*)$/s.test(receiver.text) &&
      !receiver.is('string');
    const type = isProbed ? file.typeOf(receiver) : undefined;
    return receiver && type ? { receiver, type } : [];
  });
  let reached = 0;
  return named
    .sort((a, b) => a.receiver.start - b.receiver.start || b.receiver.end - a.receiver.end)
    .filter(({ receiver }) => receiver.start >= reached && (reached = receiver.end));
}

/** Wraps each named receiver in `reveal_type`, in a copy. The claims are by the place of each probe. */
async function probe(root: string, copy: string): Promise<Map<string, Claim>> {
  const paths = pythonFilesIn(root).map((path) => relative(root, path));
  const { ask } = createIndex(openCorpus({ root, paths }), families);
  const settings = {
    ask,
    libraries: new Libraries(families),
    lineLength: 88,
    targets: { python: '3.12', libraries: {} },
  };
  const claims = new Map<string, Claim>();
  for (const path of paths) {
    await setImmediate();
    const source = new Source(readFileSync(join(root, path), 'utf8'));
    if (source.fault || isGenerated(path, Buffer.from(source.text))) continue;
    const file = new PythonFile(source, { ...settings, path });
    const named = namedReceivers(file);
    const splice = new Splice(
      named.map(({ receiver: { start, end, text } }) => ({
        start,
        end,
        text: `reveal_type(${text})`,
      })),
    );
    const probed = new Source(splice.apply(source.text));
    writeFileSync(join(copy, path), probed.text);
    for (const [index, { receiver, type }] of named.entries()) {
      const start = splice.placed[index].start + 'reveal_type('.length;
      const place = `${path}:${probed.lines.numberAt(start)}`;
      const heirs =
        type.definitions.length > 0
          ? file.repository.subclassesOf(type.name).map(({ id }) => lastWord(id))
          : [];
      claims.set(`${place}:${start - probed.lines.startOf(start)}`, {
        place,
        code: receiver.text,
        type,
        heirs,
      });
    }
  }
  return claims;
}

/** The classes of a union as pyright prints it, without their arguments. */
function classesIn(printed: string): string[] {
  let flat = printed.replace(/(['"]).*?\1/g, "''");
  flat = flat.replace(/Literal\[(b?)(.)[^\]]*\]/g, (_, isBytes, first) =>
    isBytes ? 'bytes' : first === "'" ? 'str' : /[\d-]/.test(first) ? 'int' : 'bool',
  );
  while (/\[[^[\]]*\]/.test(flat)) flat = flat.replace(/\[[^[\]]*\]/g, '');
  return flat
    .split(' | ')
    .map((name) => lastWord(name.replace(/\*$/, '').replace('LiteralString', 'str')))
    .map((name) => (BUILTIN_ALIAS.test(name) ? name.toLowerCase() : name))
    .filter((name) => name !== 'None' && name !== 'Unbound');
}

function verdictOn({ type, heirs }: Claim, printed: string): string {
  const theirs = classesIn(printed);
  const known = theirs.filter((name) => !/^(Unknown|Any|Never|NoReturn|object)$/.test(name));
  const own = lastWord(type.name);
  const bases = [...type.definitions.map(({ id }) => id), ...type.classes].map(lastWord);
  if (
    known.length === theirs.length &&
    known.length > 0 &&
    known.every((name) => name === own || heirs.includes(name))
  )
    return 'agrees';
  const isVaguer =
    known.every((name) => name === own || bases.includes(name)) || known.includes(own);
  return isVaguer ? 'knows less' : 'differs';
}

async function compare(root: string): Promise<void> {
  const copy = copyOf(root, /^(__pycache__|\.git|node_modules)$/);
  const claims = await probe(root, copy);
  writeFileSync(join(copy, 'pyrightconfig.json'), JSON.stringify({ extraPaths: ['src'] }));
  const { stdout, error } = spawnSync('pyright', ['--outputjson'], {
    cwd: copy,
    encoding: 'utf8',
    maxBuffer: 2 ** 30,
  });
  if (error) throw error;
  const counts = new Map([
    ['agrees', 0],
    ['knows less', 0],
    ['differs', 0],
  ]);
  for (const { file, message, range } of JSON.parse(stdout).generalDiagnostics as Diagnostic[]) {
    const key = `${relative(copy, file)}:${range.start.line + 1}:${range.start.character}`;
    const [claim, printed] = [claims.get(key), /^Type of ".*" is "(.*)"$/s.exec(message)?.[1]];
    if (!claim || printed === undefined) continue;
    claims.delete(key);
    const verdict = verdictOn(claim, printed);
    counts.set(verdict, (counts.get(verdict) ?? 0) + 1);
    if (verdict === 'differs')
      console.log(
        `  ${claim.place} ${claim.code.slice(0, 50)}: ${claim.type.name}, but pyright says ${printed}`,
      );
  }
  const figures = [...counts].map(([verdict, count]) => `${verdict} on ${count}`).join(', ');
  console.log(`${basename(root)}: pyright ${figures}, and skips ${claims.size} as unreachable`);
}

for (const folder of process.argv.slice(2)) await compare(resolve(folder));

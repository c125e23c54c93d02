// How tools spell a version of Python. A bare 3 stands for the newest, so it gives none.

/** `3.11.4`, `python-3.7.16`, `pypy3.9-7.3.11`, `cpython@3.12`, `py39`, `python2`. */
export function interpreterVersion(name: string): string | undefined {
  const dotted = /^(?:(?:c?python|pypy|py)[-@]?)?([23]\.\d\d?)(?!\d)/i.exec(name)?.[1];
  if (dotted) return dotted;
  const [, major, minor] = /^(?:c?python|pypy|py)([23])(\d\d?)?t?(?:$|-)/i.exec(name) ?? [];
  if (minor) return `${major}.${minor}`;
  return major === '2' ? '2.7' : undefined;
}

/** `python:3.11-slim`, `public.ecr.aws/lambda/python:3.9`, `apache/airflow:2.7.1-python3.8`, `ubi9/python-311`. */
export function imageVersion(image: string): string | undefined {
  const [name = '', tag = ''] = (image.split('@')[0]?.split('/').at(-1) ?? '').split(':');
  const inTag = /(?:^|[-_])py(?:thon)?-?([23])\.?(\d\d?)(?!\d)/i.exec(tag);
  const inName = /^python-?([23])\.?(\d\d?)(?!\d)/i.exec(name);
  const [, major, minor] = inTag ?? inName ?? [];
  if (minor) return `${major}.${minor}`;
  return /(^|-)python$|^pypy$/i.test(name) && /^\d($|[-.])/.test(tag)
    ? interpreterVersion(`python${tag}`)
    : undefined;
}

/** Providers are separate distributions, so a move into one is safe only where it is installed. */
import type { Finding, PythonFile, Visitor } from '../../../src/engine/api/index.js';
import { ruleVisitors } from '../../../src/rules/api.js';

export interface Provider {
  /** The end of the distribution's name, such as `common-sql`. */
  name: string;
  /** Its first release with the new form. */
  least?: string;
  /** The Airflow versions that install such a release by themselves. */
  bundledWith?: string;
  /** The first Airflow for which it is worth proposing as a new dependency. */
  proposedFrom?: string;
}

/** The finding, made unsafe if the provider may be missing. Nothing where it would be too old. */
export function needing(provider: Provider, finding: Finding, file: PythonFile): Finding[] {
  const { name, least, bundledWith, proposedFrom = '2.0' } = provider;
  const distribution = `apache-airflow-providers-${name}`;
  const isBundled = bundledWith !== undefined && file.supports({ airflow: bundledWith });
  if (isBundled || file.supports({ [distribution]: least ?? '0' })) return [finding];
  // Version 0 means that it is declared with no bound.
  if (file.supports({ [distribution]: '>0' }) || !file.supports({ airflow: proposedFrom }))
    return [];
  if (finding.level === 'manual') return [finding];
  const risk = `It needs ${distribution}${least ? ` ${least} or later` : ''}, which the project does not declare.`;
  return [{ ...finding, level: 'unsafe', message: `${risk} ${finding.message ?? ''}`.trim() }];
}

/** `moves` takes names under `airflow.` to names under the provider's package. */
export function movesTo(
  provider: Provider,
  moves: Readonly<Record<string, string>>,
  riskIn?: (file: PythonFile) => string | undefined,
): Visitor[] {
  const root = `airflow.providers.${provider.name.replaceAll('-', '.')}`;
  const rename = Object.fromEntries(
    Object.entries(moves).map(([from, to]) => [`airflow.${from}`, `${root}.${to}`]),
  );
  return ruleVisitors({ rename }).map((visitor) => ({
    looksAt: visitor.looksAt,
    check: (node, file) =>
      [visitor.check(node, file) ?? []].flat().flatMap((finding) => {
        const message = finding.level === 'safe' ? riskIn?.(file) : undefined;
        return needing(
          provider,
          message ? { ...finding, level: 'unsafe', message } : finding,
          file,
        );
      }),
  }));
}

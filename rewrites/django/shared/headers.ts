const UNPREFIXED = /^CONTENT_(TYPE|LENGTH)$/;

/** The header that Django files under a WSGI variable: `user-agent` for `HTTP_USER_AGENT`. */
export function headerOf(variable: string): string | undefined {
  const name = /^HTTP_([A-Z\d_]+)$/.exec(variable)?.[1];
  // Two headers have no prefix, so with one they are other variables.
  const isHeader = name ? !UNPREFIXED.test(name) : UNPREFIXED.test(variable);
  return isHeader ? (name ?? variable).toLowerCase().replaceAll('_', '-') : undefined;
}

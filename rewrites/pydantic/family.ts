import type { Family } from '../../src/engine/api/index.js';

/** The models of `pydantic.v1` count too, so that what they make is known to be theirs. */
const MAKES_MODEL =
  /^(pydantic|pydantic_settings|sqlmodel)\.(\w+\.)*[A-Z]\w+\.(parse_(obj|raw|file)|from_orm|validate|construct|copy|model_(validate(_json|_strings)?|construct|copy))$/;

export default {
  imports: ['pydantic', 'pydantic_settings', 'sqlmodel'],
  returns: [({ name }) => (MAKES_MODEL.test(name) ? 'Self' : undefined)],
} satisfies Family;

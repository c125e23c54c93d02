/** The old members of a model, and what stands for each. */
export interface Method {
  to?: string;
  /** The keywords that the new method takes, where the old one took more. */
  keywords?: RegExp;
  positionals?: number;
  /** An argument that the old method, which takes none, always gave the new one. */
  passes?: string;
  /** The old method hands the new one just its own arguments, so an override of the new one sees no change. */
  onlyForwards?: boolean;
  risk?: string;
  advice?: string;
}

const DUMP_KEYWORDS = /^(include|exclude|by_alias|exclude_(unset|defaults|none)|skip_defaults)$/;
const LOAD_FIRST = 'Load the data yourself, and pass it to `model_validate`.';

export const METHODS: Readonly<Record<string, Method>> = {
  __fields__: { to: 'model_fields' },
  __fields_set__: { to: 'model_fields_set' },
  construct: { to: 'model_construct' },
  copy: {
    to: 'model_copy',
    keywords: /^(update|deep)$/,
    positionals: 0,
    advice:
      '`model_copy` takes only `update` and `deep`. Validate a filtered `model_dump` instead.',
  },
  dict: { to: 'model_dump', keywords: DUMP_KEYWORDS, positionals: 0 },
  from_orm: { to: 'model_validate', onlyForwards: true, positionals: 1 },
  json: {
    to: 'model_dump_json',
    keywords: new RegExp(`${DUMP_KEYWORDS.source}|^indent$`),
    positionals: 0,
    advice: 'Pass `model_dump(mode="json")` to `json.dumps`, or give the fields serializers.',
  },
  parse_file: { advice: LOAD_FIRST },
  parse_obj: { to: 'model_validate', onlyForwards: true, positionals: 1 },
  parse_raw: {
    to: 'model_validate_json',
    keywords: /^$/,
    positionals: 1,
    risk: 'JSON is validated by rules of its own, and bad JSON gives another error.',
    advice: LOAD_FIRST,
  },
  schema: { to: 'model_json_schema' },
  schema_json: { advice: 'Pass `model_json_schema()` to `json.dumps`.' },
  update_forward_refs: {
    to: 'model_rebuild',
    keywords: /^$/,
    passes: 'force=True',
    onlyForwards: true,
    advice: 'Call `model_rebuild(force=True)` where the names are in scope.',
  },
};

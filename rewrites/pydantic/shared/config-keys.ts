/** What became of pydantic 1's settings. */

interface RenamedKey {
  to: string;
  unsafe: string;
}

/** pydantic 2 only warns of an old name, so the new one turns the setting back on. */
function revived(to: string): RenamedKey {
  return { to, unsafe: `pydantic 2 ignores the old name, so \`${to}\` will start to take effect.` };
}

export const RENAMED_KEYS: Readonly<Record<string, RenamedKey>> = {
  allow_population_by_field_name: revived('populate_by_name'),
  anystr_lower: revived('str_to_lower'),
  anystr_strip_whitespace: revived('str_strip_whitespace'),
  anystr_upper: revived('str_to_upper'),
  keep_untouched: revived('ignored_types'),
  max_anystr_length: revived('str_max_length'),
  min_anystr_length: revived('str_min_length'),
  orm_mode: revived('from_attributes'),
  schema_extra: revived('json_schema_extra'),
  validate_all: revived('validate_default'),
};

export const FROZEN = revived('frozen');

export const REMOVED_KEYS: Readonly<Record<string, string>> = {
  copy_on_model_validation: 'See `revalidate_instances`.',
  error_msg_templates: 'Reword the errors where they are caught.',
  fields: 'Give each field its own `Field(...)`.',
  getter_dict: 'Read the object in a `model_validator(mode="before")`.',
  json_dumps: 'Serialize the result of `model_dump(mode="json")` yourself.',
  json_encoders: 'Use `field_serializer`.',
  json_loads: 'Load the data yourself, and pass it to `model_validate`.',
  post_init_call: '`__post_init__` now always runs after validation.',
  smart_union: 'Unions are smart by default, so drop it.',
};

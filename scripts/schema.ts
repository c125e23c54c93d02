// Prints the config's JSON Schema, which editors use for completion. `npm run schema` saves it.
import * as z from 'zod';
import { configSchema } from '../src/config/schema.js';

const schema = z.toJSONSchema(configSchema.meta({ title: 'pycleaner config' }), {
  target: 'draft-7',
});
console.log(JSON.stringify(schema, undefined, 2));

import { writeFileSync } from 'node:fs';
import { Ajv } from 'ajv';
import standalone from 'ajv/dist/standalone/index.js';
import { build } from 'esbuild';
import { SCHEMAS } from '../src/documents/schemas/all.js';

/** Writes schemas/*.json, which are committed, and the validators compiled from them, which are not. */
export async function buildSchemas(): Promise<void> {
  const ajv = new Ajv({ code: { source: true, esm: true } });
  for (const [kind, definition] of Object.entries(SCHEMAS)) {
    const schema = {
      $schema: 'http://json-schema.org/draft-07/schema#',
      title: `phyloshift ${kind}`,
      ...definition,
    };
    const text = `${JSON.stringify(schema, null, 2)}\n`;
    writeFileSync(`schemas/${kind}.schema.json`, text);
    ajv.addSchema(JSON.parse(text) as object, kind);
  }
  const contents = standalone.default(
    ajv,
    Object.fromEntries(Object.keys(SCHEMAS).map((kind) => [kind, kind])),
  );
  // ajv's output calls require() for its helpers, even as a module; bundling resolves them.
  await build({
    stdin: { contents, resolveDir: '.' },
    bundle: true,
    format: 'esm',
    outfile: 'src/documents/validators.js',
  });
}

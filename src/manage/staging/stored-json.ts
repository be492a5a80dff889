import fs from 'node:fs';
import * as v from 'valibot';
import { UserError, errorCode } from '../../base/errors/user-error.js';
import { decodeText } from '../../base/text/decode.js';
import { attempt } from '../../base/host/real-files.js';

/** A path below the home, with forward slashes. An edited record must not reach other files. */
export const HomePath = v.pipe(
  v.string(),
  v.check((name) => !/^([\\/]|$)|(^|[\\/])\.\.([\\/]|$)/.test(name)),
);

/** The checked content of a versioned file, or undefined if there is none. */
export function readStoredJson<Schema extends v.GenericSchema>(
  file: string,
  format: number,
  schema: Schema,
  remedy: string,
): v.InferOutput<Schema> | undefined {
  let bytes: Buffer;
  try {
    bytes = fs.readFileSync(file);
  } catch (error) {
    if (['ENOENT', 'ENOTDIR'].includes(errorCode(error) ?? '')) return undefined;
    throw error;
  }
  const data = attempt(() => JSON.parse(decodeText(bytes).text) as { format?: unknown } | null);
  if (typeof data?.format === 'number' && data.format !== format) {
    throw new UserError(
      `${file} is in format ${data.format}, and this antkit reads format ${format}.`,
      'Use the antkit that wrote it, or a later one.',
    );
  }
  const result = v.safeParse(schema, data);
  if (result.success) return result.output;
  throw new UserError(`${file} is damaged.`, remedy);
}

import fs from 'node:fs';
import path from 'node:path';
import { pipeline } from 'node:stream/promises';
import zlib from 'node:zlib';
import { ZipFile } from 'yazl';

/** Packs a binary beside itself, in what its system can open unaided, unless that is up to date. */
export async function compress(binary: string): Promise<string> {
  const isForWindows = binary.endsWith('.exe');
  const output = `${binary}.${isForWindows ? 'zip' : 'gz'}`;
  const packedAt = fs.statSync(output, { throwIfNoEntry: false })?.mtimeMs ?? 0;
  if (packedAt > fs.statSync(binary).ctimeMs) return output;
  const partial = `${output}.partial`;
  await (isForWindows
    ? writeZip(partial, [binary])
    : pipeline(fs.createReadStream(binary), zlib.createGzip(), fs.createWriteStream(partial)));
  fs.renameSync(partial, output);
  return output;
}

export async function writeZip(output: string, files: string[]): Promise<string> {
  const zip = new ZipFile();
  for (const file of files) zip.addFile(file, path.basename(file));
  zip.end();
  await pipeline(zip.outputStream, fs.createWriteStream(output));
  return output;
}

import { text } from 'node:stream/consumers';
import zlib from 'node:zlib';
import yauzl from 'yauzl';
import type { Entry } from './entry.js';
import { LONGEST_PATH, checkLimits } from './limits.js';

const TYPE_BITS = 0o170000;
const SYMLINK = 0o120000;

export async function* zipEntries(file: string, label: string): AsyncIterable<Entry> {
  // Names are decoded here, so that the survey judges those of zip and tar alike.
  const zip = await yauzl.openPromise(file, { decodeStrings: false, autoClose: false });
  try {
    checkLimits(label, { entries: zip.entryCount });
    for await (const entry of zip.eachEntry()) {
      const { generalPurposeBitFlag: flags, fileNameRaw, extraFields } = entry;
      const name = yauzl.getFileNameLowLevel(flags, fileNameRaw, extraFields, false);
      const mode = entry.externalFileAttributes >>> 16;
      const isLink = (mode & TYPE_BITS) === SYMLINK && entry.uncompressedSize <= LONGEST_PATH;
      const content = (): AsyncIterable<Buffer> => checkedContent(zip, entry, name);
      yield {
        name,
        kind: name.endsWith('/') ? 'folder' : isLink ? 'symlink' : 'file',
        size: entry.uncompressedSize,
        isExecutable: (mode & 0o111) !== 0,
        content,
        linkTarget: () => text(content()),
      };
    }
  } finally {
    zip.close();
  }
}

/** yauzl checks an entry's length, but not its CRC. */
async function* checkedContent(
  zip: yauzl.ZipFile,
  entry: yauzl.Entry,
  name: string,
): AsyncIterable<Buffer> {
  let crc = 0;
  for await (const chunk of (await zip.openReadStreamPromise(entry)) as AsyncIterable<Buffer>) {
    crc = zlib.crc32(chunk, crc);
    yield chunk;
  }
  if (crc !== entry.crc32) throw new Error(`${name} fails its CRC check`);
}

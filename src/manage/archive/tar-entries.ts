import fs from 'node:fs';
import { pipeline } from 'node:stream';
import zlib from 'node:zlib';
import { extract } from 'tar-stream';
import type { Entry } from './entry.js';
import { MAX_ENTRIES, checkLimits } from './limits.js';

const KINDS: Record<string, Entry['kind']> = {
  file: 'file',
  'contiguous-file': 'file',
  directory: 'folder',
  symlink: 'symlink',
  link: 'hardlink',
};
// Headers, long names and padding, which do not count as content.
const FRAMING_BYTES = MAX_ENTRIES * 2048;

export async function* tarEntries(file: string, label: string): AsyncIterable<Entry> {
  const tar = extract();
  const gunzip = zlib.createGunzip({ chunkSize: 64 * 1024 });
  // A failure destroys every stream of the pipeline, and so reaches the loop below.
  pipeline(fs.createReadStream(file), gunzip, limited, tar as unknown as fs.WriteStream, () => {});

  for await (const item of tar) {
    const { name, type, size, mode, linkname } = item.header;
    yield {
      name,
      kind: KINDS[type] ?? 'special',
      size,
      isExecutable: (mode & 0o111) !== 0,
      content: () => item as AsyncIterable<Uint8Array>,
      linkTarget: () => Promise.resolve(linkname ?? ''),
    };
    item.resume();
  }

  /** Padding belongs to no entry, so the survey alone would let it go on without end. */
  async function* limited(chunks: AsyncIterable<Buffer>): AsyncIterable<Buffer> {
    let bytes = -FRAMING_BYTES;
    for await (const chunk of chunks) {
      checkLimits(label, { bytes: (bytes += chunk.length) });
      yield chunk;
    }
  }
}

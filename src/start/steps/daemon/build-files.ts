import { decodeText } from '../../../base/text/decode.js';
import type { Context } from '../../model/context.js';

const OTHER_BUILD_FILE = /<(?:import|include|ant|subant|!ENTITY)\s[^>]*?["']([^"']+\.xml)["']/g;
const MOST_BYTES = 8 * 1024 * 1024;

/** The text of the build file, which comes first, and of those that it names. Empty for one that is not read. */
export function readBuildFiles({ host, paths }: Context, buildFile: string): Map<string, string> {
  const texts = new Map([[buildFile, '']]);
  let budget = MOST_BYTES;
  for (const file of texts.keys()) {
    // A pipe has no size, and must be left for Ant to read.
    const size = host.files.stat(file)?.size ?? 0;
    if (size === 0 || (budget -= size) < 0) continue;
    const { text } = decodeText(host.files.read(file) ?? Buffer.of());
    texts.set(file, text);
    for (const [, name = ''] of text.matchAll(OTHER_BUILD_FILE)) {
      // A property at the start is most often the folder of this file.
      const other = paths.native.resolve(file, '..', name.replace(/^\$\{[^}]*\}/, '.'));
      if (!texts.has(other)) texts.set(other, '');
    }
  }
  return texts;
}

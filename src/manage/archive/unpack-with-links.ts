import fs from 'node:fs';
import path from 'node:path';
import type { Archive } from './entry.js';
import { unsafe, type Survey } from './survey.js';
import { unpack } from './unpack.js';

/** As `unpack`, but on Unix a symbolic link stays one: a JDK's programs find their home through it. */
export async function unpackWithLinks(
  archive: Archive,
  survey: Survey,
  prefix: string,
  folder: string,
): Promise<void> {
  const isKept = (name: string): boolean =>
    process.platform !== 'win32' && survey.symlinks.has(name);
  const links = [...survey.links].filter(([name]) => name.startsWith(prefix));
  await unpack(
    archive,
    { ...survey, links: new Map(links.filter(([name]) => !isKept(name))) },
    prefix,
    folder,
  );

  // Made last, so that no file is written through one. Each target is a plain name inside the folder.
  const top = fs.realpathSync(folder);
  for (const [name, target] of links.filter(([link]) => isKept(link))) {
    if (!`${target}/`.startsWith(prefix))
      throw unsafe(archive.label, { name }, 'is a link that points outside the target folder');
    const link = path.join(top, name.slice(prefix.length));
    const parent = path.dirname(link);
    fs.mkdirSync(parent, { recursive: true });
    if (fs.realpathSync(parent) !== parent || fs.lstatSync(link, { throwIfNoEntry: false }))
      throw unsafe(archive.label, { name }, 'is a link that lies on or below another entry');
    fs.symlinkSync(path.relative(parent, path.join(top, target.slice(prefix.length))) || '.', link);
  }
}

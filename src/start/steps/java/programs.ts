import { child } from '../../../base/paths/paths.js';
import { isWsl } from '../../model/choose-paths.js';
import type { Context } from '../../model/context.js';
import { setting } from '../../model/request.js';
import { isMacSystemFolder } from './macos.js';

// IBM's JDK on AIX keeps its launcher in jre/sh.
const PLACES_IN_A_HOME = ['jre/sh/java', 'jre/bin/java', 'bin/java'];

export function javaInHome(context: Context, home: string): string | undefined {
  if (isMacSystemFolder(context, home)) return undefined;
  const places = context.request.shell === 'cmd' ? ['bin/java'] : PLACES_IN_A_HOME;
  return firstProgram(
    context,
    places.map((place) => child(context.paths, home, place)),
  );
}

/** The program at `path`, as the user spelled it, with or without its extension. */
export function findProgram(context: Context, path: string): string | undefined {
  return firstProgram(context, [path]);
}

/** The `which` package is no use here: on Windows it always looks in the current folder first. */
export function searchPath(context: Context, name: string): string | undefined {
  const { request, paths } = context;
  const folders = paths.splitList(setting(request, 'PATH') ?? '');
  const searched =
    request.shell === 'sh' ? folders : folders.filter((folder) => paths.native.isAbsolute(folder));
  return firstProgram(
    context,
    searched.map((folder) => `${folder.trim() || '.'}/${name}`),
  );
}

function firstProgram(context: Context, candidates: string[]): string | undefined {
  const { request, host, paths } = context;
  const spell = (candidate: string, extension: string): string =>
    paths.fromUser(candidate.replace(/["\r ]+$/, '') + extension);
  const find = (extensions: string[]): string | undefined => {
    for (const candidate of candidates) {
      const found = extensions
        .map((extension) => spell(candidate, extension))
        .find((path) => canStart(context, path) && host.files.isExecutable(path));
      if (found !== undefined) return found;
    }
    return undefined;
  };
  // The stock ant.bat asks for java.exe by name, so a batch file earlier in the list does not win.
  if (request.shell === 'cmd') return find(['', '.exe']) ?? find(['.bat', '.cmd']);
  if (request.shell === 'cygwin') return find(['.exe', '']);
  // WSL runs a Windows Java too, but a Linux one anywhere in the list comes first.
  return find(['']) ?? (isWsl(request, host) ? find(['.exe']) : undefined);
}

function canStart({ request }: Context, path: string): boolean {
  return request.shell !== 'cmd' || /\.(exe|com|bat|cmd)$/i.test(path);
}

import { child } from '../../../base/paths/paths.js';
import type { Context } from '../../model/context.js';

export function hasCompiler({ host, paths }: Context, home: string): boolean {
  const release = host.files.read(child(paths, home, 'release'))?.toString() ?? '';
  // Some packaged runtimes have the compiler's module but no javac, and that is enough for Ant.
  const modules = /^MODULES="(.*)"/m.exec(release)?.[1];
  if (modules !== undefined) return modules.split(' ').includes('jdk.compiler');
  return ['bin/javac', 'bin/javac.exe', 'lib/tools.jar'].some((name) =>
    host.files.stat(child(paths, home, name)),
  );
}

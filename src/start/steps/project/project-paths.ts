import { CLASSPATH_OPTIONS, FILE_OPTIONS } from '../../../base/settings/ant-options.js';
import { splitEitherList } from '../../../base/paths/mount-table.js';
import type { Context } from '../../model/context.js';
import type { Project } from '../../model/project.js';

export const JVM_OPTIONS_WITH_A_FILE = [
  '@',
  '-javaagent:',
  '-agentpath:',
  '-Xbootclasspath/a:',
  '-XX:VMOptionsFile=',
];
/** Gives the option's start, its file, and what follows the file. */
export const JVM_OPTION_WITH_A_FILE = new RegExp(
  `^(${JVM_OPTIONS_WITH_A_FILE.join('|')})([^=]+)(.*)$`,
  's',
);

type WithPaths = Pick<Project, 'jvmOptions' | 'antArguments' | 'lib'>;

/** Each relative path starts at the file, and means the same on every system. `respell` gets the whole path. */
export function resolvePaths(
  context: Context,
  project: Project,
  respell: (path: string) => string = (path) => path,
): WithPaths {
  const one = (path: string): string => {
    const whole = anchored(context, project, path);
    return whole === path ? path : respell(whole);
  };
  const parts = (list: string): string[] => splitPath(context, project, list).map(one);
  const joined = (list: string): string => parts(list).join(context.paths.javaDelimiter);
  return {
    jvmOptions: project.jvmOptions.map((option) =>
      option.replace(
        JVM_OPTION_WITH_A_FILE,
        (_whole, name: string, path: string, rest: string) =>
          name + (name.startsWith('-Xboot') ? joined : one)(path) + rest,
      ),
    ),
    antArguments: project.antArguments.map((argument, index) => {
      const option = project.antArguments[index - 1] ?? '';
      if (FILE_OPTIONS.includes(option)) return one(argument);
      return CLASSPATH_OPTIONS.includes(option) ? joined(argument) : argument;
    }),
    lib: project.lib.flatMap(parts).filter(Boolean),
  };
}

export function anchored({ host, paths }: Context, { file }: Project, path: string): string {
  if (path === '' || paths.native.isAbsolute(path)) return path;
  const asWritten = paths.native.join(file, '..', path);
  const isWindowsStyle = path.includes('\\') && !host.files.stat(asWritten);
  return isWindowsStyle ? paths.native.join(file, '..', path.replaceAll('\\', '/')) : asWritten;
}

/** At either system's separator, unless a file has that very name. */
export function splitPath(context: Context, project: Project, list: string): string[] {
  const isOneName = !/[:;]/.test(list) || context.host.files.stat(anchored(context, project, list));
  return isOneName ? [list] : splitEitherList(list);
}

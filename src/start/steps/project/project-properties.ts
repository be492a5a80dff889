import { UserError } from '../../../base/errors/user-error.js';
import type { Decisions, Given } from '../../model/decisions.js';
import { wordsFrom } from '../../model/plan.js';
import type { Project } from '../../model/project.js';
import type { PinnedProperty } from '../../model/property.js';
import { setting } from '../../model/request.js';
import { storedJarPath } from './jar-store.js';

/** Each `property` line becomes a -D option. They come first, so that any other -D wins. */
export function addProjectsProperties(given: Given): Partial<Decisions> {
  const { project, presets, paths, request } = given;
  if (project?.properties === undefined) return {};
  // Ant would put its own -D before one that the user gives to the JVM.
  const jvmOptions = ` ${setting(request, 'ANT_OPTS') ?? ''}`.replace(/["']/g, '');
  const options = project.properties
    .filter(({ name }) => !jvmOptions.includes(` -D${name}=`))
    .map((property) => {
      const value = pathsOf(given, project, property).map((path) => paths.forJava(path));
      return `-D${property.name}=${value.join(paths.javaDelimiter)}`;
    });
  const words = wordsFrom({ kind: 'project', file: project.file }, options);
  return { presets: { ...presets, antArguments: [...words, ...presets.antArguments] } };
}

function pathsOf(
  given: Given,
  { file }: Project,
  { name, kind, values }: PinnedProperty,
): string[] {
  const { host, paths, notes, java, propertyJars } = given;
  const { native } = paths;
  if (kind === 'java-home') {
    const home = java && (java.home ?? homeOfProgram(given, java.command));
    if (home !== undefined || java === undefined) return [home ?? ''];
    throw new UserError(
      `${file} sets ${name} to the JDK's home, but the home of ${java.command} is not known.`,
      'Set JAVA_HOME to that JDK, and unset JAVACMD.',
    );
  }
  if (kind === 'file') {
    const files = values.map((path) => native.join(file, '..', path));
    for (const missing of files.filter((path) => !host.files.stat(path)))
      notes.warnings.push(`${file} sets ${name} to ${missing}, which does not exist.`);
    return files;
  }
  const cache = host.cache()?.folder ?? '';
  const jars = (propertyJars?.get(name) ?? []).map((jar) => storedJarPath(cache, jar, native.sep));
  return kind === 'folder' ? jars.map((jar) => native.dirname(jar)) : jars;
}

/** A version manager's shim does not show it, so the JVM is asked. */
function homeOfProgram({ host }: Given, command: string): string | undefined {
  const { stderr = '' } = host.run(command, ['-XshowSettings:properties', '-version']) ?? {};
  return /^ *java\.home = (.*?)(?:[\\/]jre)?\r?$/m.exec(stderr)?.[1];
}

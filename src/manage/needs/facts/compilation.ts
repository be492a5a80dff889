import { join } from 'node:path';
import type { Certainty } from '../../../build-file/certainty.js';
import { listMatching } from '../../../build-file/walk/file-sets.js';
import { mayBeMade } from '../../../build-file/walk/outputs.js';
import { pathOf, type Path } from '../../../build-file/walk/paths.js';
import type { Scope } from '../../../build-file/walk/scope.js';
import { childrenNamed, isTrue, type Task } from '../../../build-file/walk/task.js';
import type { Compilation, Facts } from '../model/facts.js';
import { needAt } from '../model/need.js';
import { isFromNetBeans } from '../model/netbeans.js';
import { referencesIn } from './references.js';

export type CompilerSettings = Pick<
  Compilation,
  'level' | 'target' | 'release' | 'hasUnknownLevel' | 'options' | 'isForked'
>;

/** Each gives javac classes from a place that the reading does not follow. */
const OTHER_PATHS =
  /^-(cp|classpath|bootclasspath|extdirs|sourcepath|p|-[\w-]*(path|system|patch-module))\b|^@/;

/** Notes what a `<javac>` compiles, and against what. Returns how sure it is that Ant starts the compiler. */
export function noteCompilation(
  task: Task,
  scope: Scope,
  facts: Facts,
  settings: CompilerSettings,
): Certainty {
  const { attributes } = task;
  const folders = pathOf(task, 'srcdir', scope, childrenNamed(task, 'src'));
  const listings = folders.locations.map((folder) => listMatching(folder, task, scope));
  const sources = listings.flatMap(({ found }) => found).filter((file) => file.endsWith('.java'));
  if (!scope.walk.reader.take('listed', sources.length >> 3)) return 'maybe';

  const isListed = listings.every(({ isKnown }) => isKnown);
  const writers = folders.locations.flatMap((folder) => facts.outputs.touching(folder));
  const mayHaveMore =
    !folders.isKnown ||
    folders.locations.some((folder) => mayBeMade(join(folder, 'Any.java'), scope)) ||
    writers.some(({ kind }) => kind !== 'folder' && kind !== 'compiled');
  const failsBuild = isTrue(attributes.failonerror ?? 'true') ? 'sure' : 'maybe';
  const [destination] = pathOf(task, 'destdir', scope, []).locations;
  const own = [...folders.locations, ...(destination ? [destination] : [])];
  const path = searchPathOf(task, scope, own, settings.options);
  const shared = scope.properties.get('build.sysclasspath');
  const seesAntsJars = shared
    ? shared.text !== 'ignore'
    : isTrue(attributes.includeantruntime ?? 'true');
  facts.compilations.push({
    ...needAt(task, scope, `<${task.written}>`, isListed ? 'sure' : 'maybe', failsBuild),
    ...settings,
    sourceFolders: folders.locations,
    sources,
    destination,
    path,
    references: referencesIn(task, path, scope),
    seesAntsJars: seesAntsJars || path.hasAntsClasspath === true,
    mayHaveMore,
    hasEncoding:
      attributes.encoding !== undefined ||
      settings.options.some((option) => /^-encoding|file\.encoding/.test(option)),
  });

  if (sources.length > 0 || listings.length === 0) return 'sure';
  // A folder that the build fills is there for its sources. One that nothing makes stops it in any case.
  const isEmpty = (folder: string): boolean =>
    scope.walk.stat(folder) !== undefined || (!mayHaveMore && mayBeMade(folder, scope));
  if (!folders.locations.every(isEmpty)) return 'sure';
  return mayHaveMore || !isListed ? 'maybe' : 'optional';
}

function searchPathOf(task: Task, scope: Scope, folders: string[], options: string[]): Path {
  const own = pathOf(task, 'classpath', scope);
  if (isFromNetBeans(task))
    return netBeansPath(own, pathOf(task, 'modulepath', scope), folders, scope);
  const more = ['modulepath', 'sourcepath'].map((name) => pathOf(task, name, scope));
  const hasNoOther = ['bootclasspath', 'extdirs', 'upgrademodulepath', 'modulesourcepath']
    .map((name) => pathOf(task, name, scope))
    .every(({ isKnown, locations }) => isKnown && locations.length === 0);
  // A module path may name a folder of jars.
  const hasModules = more[0]?.locations.some((location) => !location.endsWith('.jar'));
  const all = [own, ...more];
  return {
    ...own,
    locations: [...all.flatMap(({ locations }) => locations), ...folders],
    folders: all.flatMap((one) => one.folders),
    isKnown:
      all.every(({ isKnown }) => isKnown) &&
      hasNoOther &&
      !hasModules &&
      !options.some((option) => OTHER_PATHS.test(option)),
  };
}

/** NetBeans' macro has every kind of path, under conditions that only a run settles. It fills just these two. */
function netBeansPath(
  classes: Path,
  modules: Path,
  folders: string[],
  { properties }: Scope,
): Path {
  const locations = [
    ...classes.locations,
    ...modules.locations.filter((one) => !one.includes('${')),
  ];
  // No task sets a library or a reference: they come from files, and the reading has seen those.
  const isFromFiles = (location: string): boolean =>
    !/[$@]\{(?!libs\.|file\.reference\.|j2ee\.|var\.|java\.home|javafx\.|platforms\.)/.test(
      location,
    );
  return {
    ...classes,
    locations: [...locations, ...folders],
    isKnown:
      classes.isKnown ||
      (!properties.isOpen && locations.length > 0 && locations.every(isFromFiles)),
  };
}

import type { Certainty } from '../../../build-file/certainty.js';
import { definedTag, localName } from '../../../build-file/element.js';
import { pathOf, type Path } from '../../../build-file/walk/paths.js';
import type { Scope } from '../../../build-file/walk/scope.js';
import { certaintyOf, withDescendants, type Task } from '../../../build-file/walk/task.js';
import { libraryOf, type Library } from '../model/libraries.js';
import { needAt } from '../model/need.js';
import type { Facts } from '../model/facts.js';
import { noteOptionalTask, noteScript } from './optional-tasks.js';

/** A library that a build defines, and where it tells Ant to look. */
interface Source {
  library: Library;
  entry?: string;
  paths: Path[];
}

const DEFINERS = ['taskdef', 'typedef', 'componentdef'];
const ANTS_OWN = 'org/apache/tools/';
const NETBEANS_TASKS = 'org/netbeans/modules/java/j2seproject/';
const JAVAFX_TASKS = 'com/sun/javafx/tools/ant/';
const ANYWHERE: Path = { locations: [], folders: [], requiredFolders: [], isKnown: false };

/** Follows definitions and their uses, to note the libraries of tasks that a build needs. */
export class TaskJars {
  private readonly byLibrary = new Map<string, Source>();
  /** By namespace, or by tag where there is none. Undefined for what needs no more than its definition. */
  private readonly defined = new Map<string, Source | undefined>();
  private hasOwnLoader = false;

  constructor(private readonly facts: Facts) {}

  note(task: Task, scope: Scope): void {
    const { tag, attributes } = task;
    this.hasOwnLoader ||= localName(tag) === 'classloader';
    if (DEFINERS.includes(tag)) return this.define(task, scope);
    if (localName(tag) === 'groovy') noteScript(task, scope, this.facts);
    if (tag === 'scriptdef') return this.defineScript(task, scope);
    for (const element of withDescendants(task)) {
      const uri = element.tag.slice(0, Math.max(0, element.tag.lastIndexOf(':')));
      const isDefined = this.defined.has(element.tag);
      // Nested elements share names with tasks.
      const named = element === task ? this.defined.get(element.tag) : undefined;
      const source = isDefined ? named : this.sourceOf(uri);
      // A type with an id waits for its use, and another library's task may run what it holds or not.
      const mayBeIdle =
        element !== task &&
        (attributes.id !== undefined || this.defined.has(tag) || tag.includes(':'));
      if (source !== undefined) this.need(element, scope, source, `<${element.written}>`);
      else if (!isDefined)
        noteOptionalTask(element, scope, this.facts, mayBeIdle ? 'maybe' : this.doubt(scope));
    }
  }

  /** Its engine is first looked for when the task is used. */
  private defineScript(task: Task, scope: Scope): void {
    const { jars } = this.facts;
    const known = jars.length;
    noteOptionalTask(task, scope, this.facts, 'maybe');
    const engine = jars[known];
    const source = engine && { library: engine.library, paths: engine.paths };
    this.defined.set(definedTag(task.attributes.name ?? '', task.attributes.uri), source);
  }

  private define(task: Task, scope: Scope): void {
    const { classname, resource, file, name, uri, onerror = 'fail', loaderref } = task.attributes;
    const named = classname
      ? `${classname.replaceAll('.', '/')}.class`
      : resource?.replace(/^\//, '');
    const entry = named ?? (file === undefined && uri ? antlibOf(uri) : undefined);
    const own = pathOf(task, 'classpath', scope);
    const isBare = own.isKnown && own.locations.length + own.folders.length === 0;
    if (entry?.startsWith(ANTS_OWN) && isBare) return;
    // NetBeans' tasks come from a property, which has a rule of its own.
    if (entry?.startsWith(NETBEANS_TASKS)) return;
    if (classname) this.defined.set(definedTag(name ?? '', uri), undefined);
    if (entry === undefined || entry.startsWith(ANTS_OWN) || /[$@]\{/.test(entry)) {
      if (uri && !classname) this.defined.set(uri, undefined);
      return;
    }
    const source = this.sourceFor(entry);
    source.paths.push(loaderref && isBare ? ANYWHERE : own);
    const isLenient = /^(ignore|report)$/i.test(onerror);
    // A resource that is missing is only logged. What fails is the use of its task.
    const failsHere = classname ? !isLenient : /^failall$/i.test(onerror);
    if (classname && isLenient) this.defined.set(definedTag(name ?? '', uri), source);
    if (!classname)
      for (const key of uri ? [uri] : (source.library.tasks ?? [])) this.defined.set(key, source);
    const certainty = failsHere ? certaintyOf(task, 'classname') : isLenient ? 'optional' : 'maybe';
    this.need(task, scope, source, `<${task.written}> of ${classname ?? entry}`, certainty);
  }

  /** Ant loads an `antlib:` namespace by itself, if no definition has. */
  private sourceOf(uri: string): Source | undefined {
    if (uri === '') return undefined;
    if (this.defined.has(uri)) return this.defined.get(uri);
    const entry = antlibOf(uri);
    return entry === undefined || entry.startsWith(ANTS_OWN) ? undefined : this.sourceFor(entry);
  }

  private sourceFor(entry: string): Source {
    const library = libraryOf(entry);
    const source = this.byLibrary.get(library.name) ?? { library, entry, paths: [] };
    this.byLibrary.set(library.name, source);
    return source;
  }

  private need(
    task: Task,
    scope: Scope,
    source: Source,
    what: string,
    certainty?: Certainty,
  ): void {
    // The packaging step of a JavaFX project has a rule of its own too.
    if (source.entry?.startsWith(JAVAFX_TASKS) && task.file.endsWith('jfx-impl.xml')) return;
    this.facts.jars.push({
      ...needAt(task, scope, what, certainty, this.doubt(scope)),
      ...source,
      followsProgram: this.facts.runsPrograms,
    });
  }

  /** A part that could not be read, or a class loader of the build's own, may supply anything. */
  private doubt({ walk }: Scope): Certainty {
    return this.hasOwnLoader || walk.gaps.length > 0 ? 'maybe' : 'sure';
  }
}

function antlibOf(uri: string): string | undefined {
  if (!uri.startsWith('antlib:')) return undefined;
  const name = uri.slice('antlib:'.length);
  if (!name.startsWith('//')) return `${name.replaceAll('.', '/')}/antlib.xml`;
  return name.endsWith('.xml') ? name.slice(2) : `${name.slice(2)}/antlib.xml`;
}

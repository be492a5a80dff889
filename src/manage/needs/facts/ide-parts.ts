import { join } from 'node:path';
import { resolvePath } from '../../../build-file/properties.js';
import { mayBeMade } from '../../../build-file/walk/outputs.js';
import { pathOf } from '../../../build-file/walk/paths.js';
import type { Scope } from '../../../build-file/walk/scope.js';
import { certaintyOf, isTrue, type Task } from '../../../build-file/walk/task.js';
import { COPY_LIBS_PROPERTY } from '../model/copy-libs.js';
import type { Facts, NetBeansSettings } from '../model/facts.js';
import { needAt } from '../model/need.js';
import {
  ENDORSED_CLASSPATH,
  JAVAFX_PACKAGER,
  SERVER_CLASSPATH,
  SERVER_HOME,
  isFromNetBeans,
} from '../model/netbeans.js';
import { referencesIn } from './references.js';

/** Where Ant looks under `javacchome`. */
const JAVACC_ARCHIVES = ['JavaCC.zip', 'bin/lib/JavaCC.zip', 'bin/lib/javacc.jar', 'javacc.jar'];

/** Notes what a build takes from an IDE, or from a tool that only its author had installed. */
export function noteIdeParts(task: Task, scope: Scope, facts: Facts): void {
  const { tag, attributes, written } = task;
  const need = (): ReturnType<typeof needAt> => needAt(task, scope, `<${written}>`);
  if (tag === 'javac' && !scope.isSkipped) facts.netBeans ??= netBeansSettings(task, scope);
  else if (tag === 'taskdef' && attributes.classpath === `\${${COPY_LIBS_PROPERTY}}`)
    facts.copyLibsUses.push(need());
  else if (tag === 'copyfiles') {
    for (const reference of referencesIn(task, pathOf(task, 'files', scope, []), scope))
      facts.packedReferences.push({ ...need(), ...reference });
  } else if (/^(javacc|jjtree|jjdoc)$/.test(tag) && lacksJavacc(task, scope)) {
    const property = propertyIn(task.raw.javacchome, scope);
    facts.missingJavaccs.push({ ...need(), home: attributes.javacchome ?? '', property });
  } else if (tag === 'javadoc' && isTrue(attributes.failonerror)) {
    // The last property in it is the one for the user's own options.
    const last = /\$\{[^${}]+\}$/.exec(task.raw.additionalparam ?? '')?.[0];
    const property = propertyIn(last, scope);
    const options = property && scope.properties.get(property)?.text;
    if (property && options !== undefined && !options.includes('Xdoclint'))
      facts.strictJavadocs.push({ ...need(), property, options });
  }
}

function netBeansSettings(task: Task, scope: Scope): NetBeansSettings | undefined {
  if (!isFromNetBeans(task)) return undefined;
  const { properties, walk } = scope;
  const value = (name: string): string | undefined => properties.get(name)?.text;
  const isThere = (file: string | undefined): boolean =>
    file !== undefined && walk.stat(resolvePath(task.basedir, file)) !== undefined;
  const platform = value('platform.active');
  // A build for the IDE's default platform has a name for it too, and never looks at it.
  const usesPlatform = task.attributes.executable !== undefined && platform !== undefined;
  const hasPlatform =
    properties.given.has(`platforms.${platform}.home`) ||
    isThere(value(`platforms.${platform}.home`));
  const hasServer =
    properties.given.has(SERVER_CLASSPATH) ||
    isThere(value(SERVER_HOME)) ||
    pathOf(
      { ...task, attributes: { api: value(SERVER_CLASSPATH) ?? '' } },
      'api',
      scope,
      [],
    ).locations.some(isThere);
  return {
    ...needAt(task, scope, `<${task.written}>`),
    missingPlatform: usesPlatform && !hasPlatform ? platform : undefined,
    missingServer: hasServer ? undefined : value('j2ee.platform'),
    hasUnsetEndorsed:
      task.children.some(({ attributes }) => attributes.line?.startsWith('-Xbootclasspath/p:')) &&
      /^(\$\{libs\.[^}]+\}[:;]?)*$/.test(value(ENDORSED_CLASSPATH)?.trim() ?? ''),
    javaFxMainClass:
      isTrue(value('javafx.enabled')) && !properties.given.has(JAVAFX_PACKAGER)
        ? (value('javafx.main.class') ?? '')
        : undefined,
    hasCopyLibs: properties.given.has(COPY_LIBS_PROPERTY) || isThere(value(COPY_LIBS_PROPERTY)),
  };
}

function lacksJavacc(task: Task, scope: Scope): boolean {
  const { javacchome } = task.attributes;
  if (javacchome === undefined || certaintyOf(task, 'javacchome') !== 'sure') return false;
  const archives = JAVACC_ARCHIVES.map((name) => join(resolvePath(task.basedir, javacchome), name));
  const isGiven = scope.properties.given.has(
    /^\$\{(.*)\}$/.exec(task.raw.javacchome ?? '')?.[1] ?? '',
  );
  return !isGiven && !archives.some((one) => scope.walk.stat(one) ?? mayBeMade(one, scope));
}

/** The property that is the whole of the text, if -D could still set it. */
function propertyIn(text: string | undefined, { properties }: Scope): string | undefined {
  const name = /^\$\{([^${}]+)\}$/.exec(text ?? '')?.[1];
  return name === undefined || properties.given.has(name) ? undefined : name;
}

import { realFiles } from '../../../base/host/real-files.js';
import type { Certainty } from '../../../build-file/certainty.js';
import { localName, type Place } from '../../../build-file/element.js';
import { resolvePath, type Properties } from '../../../build-file/properties.js';
import type { Scope } from '../../../build-file/walk/scope.js';
import { certaintyOf, isTrue, withDescendants, type Task } from '../../../build-file/walk/task.js';
import { OLD_CENTRAL, withNewCentral } from '../model/central.js';
import type { Facts, OldAddress } from '../model/facts.js';
import { needAt } from '../model/need.js';

const IVYS_TASK = /^(?:antlib:org\.apache\.ivy\.ant:|ivy-)(\w+)$/;
const RESOLVES = ['resolve', 'retrieve', 'cachepath', 'cachefileset'];
const MOST_BYTES = 1024 * 1024;
const DEEPEST_PROPERTY = 10;

/** Follows `<get>`, Ivy and Maven's tasks, to note what they fetch and from which address. */
export class Downloads {
  /** The file that Ivy has been given. Null for settings that cannot be read. */
  private ivySettings: string | null | undefined;

  constructor(private readonly facts: Facts) {}

  note(task: Task, scope: Scope): void {
    const { file, url } = task.attributes;
    const ivyTask = IVYS_TASK.exec(task.tag)?.[1] ?? '';
    if (task.tag === 'get') this.noteGet(task, scope);
    else if (ivyTask === 'settings' || ivyTask === 'configure') {
      if (file !== undefined && certaintyOf(task, 'file') === 'sure')
        this.ivySettings = resolvePath(task.basedir, file);
      else if ((file ?? url) !== undefined) this.ivySettings = null;
    } else if (RESOLVES.includes(ivyTask)) this.noteIvy(task, scope);
    else if (task.tag.includes('maven') && /^(resolve|dependencies)$/.test(localName(task.tag))) {
      const dependencies = listedIn(task, 'pom.xml', scope);
      const need = needAt(task, scope, `<${task.written}>`);
      this.facts.resolutions.push({ ...need, dependencies, usesIvysAddress: false });
    }
  }

  private noteGet(task: Task, scope: Scope): void {
    const { ignoreerrors, skipexisting, dest = '' } = task.attributes;
    const isThere = isTrue(skipexisting) && scope.walk.stat(resolvePath(task.basedir, dest));
    // A company's proxy may answer in Central's place.
    const mayPass = isTrue(ignoreerrors) || isThere || scope.properties.get('http.proxyHost');
    for (const element of withDescendants(task)) {
      const name = element === task ? 'src' : 'url';
      const doubts = [certaintyOf(element, name), mayPass ? 'maybe' : 'sure'] as const;
      if (OLD_CENTRAL.test(element.attributes[name] ?? ''))
        this.noteAddress(element, '<get>', element.raw[name] ?? '', scope, doubts);
    }
  }

  private noteIvy(task: Task, scope: Scope): void {
    const { properties } = scope;
    const named = (name: string): string | undefined => properties.get(name)?.text;
    const list = task.attributes.file ?? named('ivy.dep.file') ?? 'ivy.xml';
    const dependencies = listedIn(task, list, scope);
    const file =
      this.ivySettings === undefined
        ? [named('ivy.settings.file'), 'ivysettings.xml', 'ivyconf.xml']
            .map((name) => name && resolvePath(task.basedir, name))
            .find((one) => one && scope.walk.stat(one))
        : this.ivySettings;
    const settings = file ? readXml(file, scope) : '';
    const resolvers = [...settings.matchAll(/<(?:ibiblio|artifact|include)\b[^>]*>/g)];
    // Ivy's default resolver has Maven's layout, and such a resolver ignores this property.
    const hasRootProperty = properties.get('ivy.ibiblio.default.artifact.root') !== undefined;
    const asksCentral = (tag: string): boolean =>
      /^<ibiblio(?![^]*\sroot\s*=)/.test(tag) && (!hasRootProperty || /m2compatible/.test(tag));
    const usesIvysAddress = file === undefined || resolvers.some(([tag]) => asksCentral(tag));
    const isEmpty = !/<dependency\s|\borganisation=/.test(dependencies.replace(/<info[^>]*>/, ''));
    const need = needAt(task, scope, `<${task.written}>`, isEmpty ? 'optional' : 'sure');
    this.facts.resolutions.push({ ...need, dependencies, usesIvysAddress });

    if (!file) return;
    const isOld = (text: string): boolean => OLD_CENTRAL.test(properties.expand(text));
    // Another resolver may have all that the project needs.
    const doubt = resolvers.every(([tag]) => isOld(tag)) ? 'sure' : 'maybe';
    for (const { 0: tag, index } of settings.matchAll(/<(?:ibiblio|artifact|property)\b[^>]*>/g)) {
      if (!isOld(tag) || isOverruled(tag, properties)) continue;
      const place = { file, line: settings.slice(0, index).split('\n').length };
      this.noteAddress(place, 'Ivy', tag, scope, [need.certainty, doubt], true);
    }
  }

  private noteAddress(
    place: Place,
    what: string,
    written: string,
    scope: Scope,
    doubts: readonly Certainty[],
    isIvys = false,
  ): void {
    const holder = OLD_CENTRAL.test(written) ? undefined : holderOf(written, scope.properties);
    const need = needAt(holder?.from ?? place, scope, what, ...doubts);
    const ivyDownload = /\/ivy-[^/]*\.jar$/.test(written) ? ivyDownloadIn(scope) : undefined;
    const property = holder?.property ?? ivysDefaultIn(written);
    this.facts.oldAddresses.push({ ...need, property, isIvys, ivyDownload });
  }
}

/** A `<property override="false">` in Ivy's settings yields to Ant's property of that name. */
function ivysDefaultIn(tag: string): OldAddress['property'] {
  const attribute = (name: string): string | undefined =>
    new RegExp(`^<property\\b[^]*?\\s${name}\\s*=\\s*(["'])([^$&]*?)\\1`).exec(tag)?.[2];
  const [name, value] = [attribute('name'), attribute('value')];
  if (attribute('override') !== 'false' || !name || !value) return undefined;
  return { name, value: withNewCentral(value), fixesOthers: false };
}

function isOverruled(tag: string, properties: Properties): boolean {
  const text = properties.get(ivysDefaultIn(tag)?.name ?? '')?.text;
  return text !== undefined && !OLD_CENTRAL.test(text);
}

/** Many builds have a target that makes a folder and downloads Ivy into it, unless a property is set. */
function ivyDownloadIn({ target }: Scope): OldAddress['ivyDownload'] {
  const { unless = '' } = target?.attributes ?? {};
  const tasks = target?.children.filter(({ tag }) => tag !== 'echo') ?? [];
  const folder = /^\$\{([\w.-]+)\}$/.exec(tasks[0]?.attributes.dir ?? '')?.[1];
  const isUsual = tasks.map(({ tag }) => tag).join() === 'mkdir,get' && /^[\w.-]+$/.test(unless);
  return isUsual && folder !== undefined ? { unless, folder } : undefined;
}

/** The innermost property in `written` that has the old address, and where it is defined. */
function holderOf(
  written: string,
  properties: Properties,
  depth: number = 0,
): { from?: Place; property?: OldAddress['property'] } | undefined {
  for (const [, name = ''] of written.matchAll(/\$\{([^${}]+)\}/g)) {
    const { text = '', written: own = text, from } = properties.get(name) ?? {};
    if (!OLD_CENTRAL.test(text)) continue;
    if (!OLD_CENTRAL.test(own) && depth < DEEPEST_PROPERTY)
      return holderOf(own, properties, depth + 1);
    // A parameter may have another value in the next call, and -D would overrule them all.
    if (properties.given.has(name) || text.includes('${')) return { from };
    return { from, property: { name, value: withNewCentral(text), fixesOthers: own !== text } };
  }
  return undefined;
}

/** The task's own attributes and elements may name dependencies too. */
function listedIn(task: Task, file: string, scope: Scope): string {
  const inline = withDescendants(task).map(({ tag, attributes }) => {
    const pairs = Object.entries(attributes).map(([name, text]) => `${name}="${text}"`);
    return `<${localName(tag)} ${pairs.join(' ')}>`;
  });
  return readXml(resolvePath(task.basedir, file), scope) + inline.join('');
}

/** Without its comments. Each line keeps its number. */
function readXml(file: string, { walk }: Scope): string {
  const size = Math.min(walk.stat(file)?.size ?? 0, MOST_BYTES);
  if (size === 0 || !walk.reader.take('elements', size >> 10)) return '';
  const text = realFiles.read(file, { start: 0, length: size })?.toString('latin1') ?? '';
  return text.replace(/<!--[^]*?(?:-->|$)/g, (comment) => comment.replace(/[^\n]+/g, ''));
}

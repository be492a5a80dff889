import { isJarName } from '../../start/steps/classpath/expand.js';
import { denies } from '../../start/model/policy.js';
import { translateProxies } from '../../start/steps/settings/proxy.js';
import { effectiveJvmOptions } from '../../start/steps/java/jvm-variables.js';
import { holdsAnt } from '../../base/jar/holds-ant.js';
import { child } from '../../base/paths/paths.js';
import { describeOrigin, describeSetting } from '../../start/model/origin.js';
import { setting } from '../../start/model/request.js';
import type { Setup } from './examine.js';
import type { Finding } from './finding.js';
import { addJvmOptions, setVariable } from './fixes.js';
import { quote } from '../user/paste.js';
import { strayCharacters } from '../../start/model/corrected-setting.js';

/** What antkit puts right by itself, and other tools that read these variables do not. */
export function checkHomeVariables({ context, antHome }: Setup): Finding[] {
  const { request, host, notes } = context;
  const wrong = notes.environment.filter(({ reason }) => reason === 'corrected');
  const findings = wrong.map(({ name, value = '' }): Finding => ({
    check: name === 'ANT_HOME' ? 'ant-home' : 'java-home',
    severity: 'warning',
    problem: `${describeSetting(request, name)} is wrong.${strayCharacters(context, setting(request, name) ?? '')} antkit uses ${value} in its place.`,
    fix: setVariable(context, name, value),
  }));
  if (
    antHome &&
    context.replacedAntHome === undefined &&
    holdsAnt(host.files, request.ownHome) &&
    host.files.realPath(antHome.path) !== host.files.realPath(request.ownHome)
  ) {
    findings.push({
      check: 'ant-home',
      severity: 'warning',
      problem: `${describeSetting(request, 'ANT_HOME')} makes the ant in ${request.ownHome} run another Ant.`,
      fix: setVariable(context, 'ANT_HOME', ''),
    });
  }
  return findings;
}

export function checkMissingEntries({ context, classpath }: Setup): Finding[] {
  const { request, paths } = context;
  // The project's own are checked by their lines.
  const projects = new Set(context.presets.laterLibs.map(({ text }) => paths.fromUser(text)));
  const missing = classpath.filter(({ kind, path }) => kind === 'missing' && !projects.has(path));
  const gone = new Set(missing.map(({ path }) => path));
  return missing.map(({ path, origin }) => {
    const name = origin.kind === 'variable' ? origin.name : undefined;
    const kept = paths
      .splitList((name && setting(request, name)) ?? '')
      .filter((part) => part !== '' && !gone.has(paths.fromUser(part)));
    return {
      check: 'missing-entry',
      severity: 'warning',
      problem: `${path}, from ${describeOrigin(origin)}, does not exist.`,
      fix: name
        ? setVariable(context, name, kept.join(paths.javaDelimiter))
        : `mkdir ${request.shell === 'cmd' ? '' : '-p '}${quote(path)}`,
    };
  });
}

/** A folder of jars and no classes, unless it is a project's own, was most likely meant to give them. */
export function checkJarFolders({ context }: Setup): Finding[] {
  const { request, host, paths } = context;
  const parts = paths.splitList(setting(request, 'CLASSPATH') ?? '');
  const meant = new Set(
    parts.filter((part) => {
      if (/^\.?[\\/]?$/.test(part) || parts.includes(`${part}${paths.native.sep}*`)) return false;
      const folder = paths.fromUser(part);
      const names = host.files.list(folder);
      const isUsed = (name: string): boolean => name === 'build.xml' || name.endsWith('.class');
      return (
        names.some(isJarName) &&
        !names.some(isUsed) &&
        !names.some((name) => isJarName(name) && parts.includes(child(paths, folder, name)))
      );
    }),
  );
  const mended = parts.flatMap((part) =>
    meant.has(part) ? [`${part}${paths.native.sep}*`, part] : part,
  );
  return [...meant].map((part) => ({
    check: 'classpath-folder',
    severity: 'warning',
    problem: `${part} is in CLASSPATH and holds jars, but a folder there gives only its own classes. For its jars, write ${part}${paths.native.sep}* or use -lib ${part}`,
    fix: setVariable(context, 'CLASSPATH', mended.join(paths.javaDelimiter)),
  }));
}

export function checkProxies({ context, java, jvmOptions }: Setup): Finding[] {
  const { words } = translateProxies(context, effectiveJvmOptions(context, java, jvmOptions));
  if (words.length === 0) return [];
  const names = new Set(
    words.flatMap(({ origin }) => (origin.kind === 'variable' ? origin.name : [])),
  );
  return [
    {
      check: 'proxy',
      severity: 'warning',
      problem: `The JVM ignores ${[...names].join(' and ')}, so <get> and Ivy will not use the proxy.`,
      fix: denies(context.policy, 'opts')
        ? addJvmOptions(
            context,
            words.map(({ text }) => text),
          )
        : setVariable(context, 'ANTKIT_PROXY', 'on'),
    },
  ];
}

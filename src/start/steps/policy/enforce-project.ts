import type { Decisions, Given } from '../../model/decisions.js';
import { denies, type Policy } from '../../model/policy.js';
import { spellPin, wantedJdk } from '../../model/project.js';
import { coordinatesIn, spellProperty } from '../../model/property.js';
import { ignore } from './denial.js';
import { policyPaths } from './presets.js';

/** Each key of antkit.conf falls under its matching denial. `lib` is judged later, with every other -lib. */
export function enforceProject(given: Given): Partial<Decisions> {
  const { policy, project } = given;
  if (policy === undefined || project === undefined) return {};
  const keeps = (key: string, words: string[], isDenied: boolean): boolean => {
    const word = {
      text: words.join(' '),
      origin: { kind: 'project', file: project.file },
    } as const;
    if (isDenied && words.length > 0) ignore(given, `${key} in ${project.file}`, word);
    return !isDenied;
  };
  const jdk = wantedJdk(project);
  const { java, jvmOptions, antArguments, jars } = project;
  const properties = project.properties?.filter((property) => {
    const isFetched = coordinatesIn(property).length > 0;
    const isDenied = denies(policy, 'args') || (isFetched && deniesJars(given, policy));
    return keeps('property', [spellProperty(property)], isDenied);
  });
  return {
    project: {
      ...project,
      ...(properties && { properties }),
      java: keeps('java', jdk ? [spellPin(jdk)] : [], policy.javaHome !== undefined)
        ? java
        : undefined,
      jvmOptions: keeps('jvm-options', jvmOptions, denies(policy, 'opts')) ? jvmOptions : [],
      antArguments: keeps('ant-arguments', antArguments, denies(policy, 'args'))
        ? antArguments
        : [],
      jars: keeps('jar', jars, jars.length > 0 && deniesJars(given, policy)) ? jars : [],
    },
  };
}

/** Settled here, so that no jar is fetched only to be left out. */
function deniesJars(given: Given, policy: Policy): boolean {
  if (!denies(policy, 'lib')) return false;
  const { host, paths } = given;
  const real = (folder: string): string =>
    paths.native.join(host.files.realPath(folder) ?? folder, paths.native.sep);
  const cache = host.cache()?.folder;
  const allowed = policyPaths(given, policy, policy.allowLib);
  return !cache || !allowed.some((folder) => real(cache).startsWith(real(folder)));
}

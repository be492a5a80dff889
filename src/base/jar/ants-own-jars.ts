import { ANT_JAR, LAUNCHER_JAR } from './holds-ant.js';

// Every optional part that a release from 1.7 on has put in lib/. A pattern would not do: the names
// of the user's own jars, such as ant-contrib.jar, look the same.
const MODULES = `antlr apache-bcel apache-bsf apache-log4j apache-oro apache-regexp apache-resolver
  apache-xalan2 commons-logging commons-net imageio jai jakartamail javamail jdepend jmf jsch junit
  junit4 junitlauncher netrexx nodeps starteam stylebook swing testutil trax weblogic xz`.split(
  /\s+/,
);

export const MODULE_FILES = MODULES.flatMap((name) => [
  `lib/ant-${name}.jar`,
  `lib/ant-${name}.pom`,
]);

/** Their names in a Maven repository, in the group `org.apache.ant` or `ant`. Up to 1.5 there was one `optional`. */
export const ANTS_ARTIFACTS = [
  ...['ant', 'ant-launcher', 'ant-optional', 'optional'],
  ...MODULES.map((name) => `ant-${name}`),
];

export function isAntsJar(name: string): boolean {
  return [ANT_JAR, LAUNCHER_JAR, ...MODULE_FILES].includes(name);
}

// What has left the JDK, by the last Java that has it.

/** For a source's import. An entry that ends in a dot is a package, with those below it. */
export const REMOVED_CLASSES: [last: number, ...names: string[]][] = [
  // 9 and 10 have these, but only if asked.
  [8, 'javax.xml.bind.', 'javax.xml.ws.', 'javax.xml.soap.', 'javax.jws.', 'javax.activation.'],
  [8, 'org.omg.', 'javax.rmi.CORBA.', 'javax.rmi.PortableRemoteObject'],
  [
    8,
    ...['Generated', 'PostConstruct', 'PreDestroy', 'Resource'].map(
      (name) => `javax.annotation.${name}`,
    ),
  ],
  [
    8,
    ...['BASE64Encoder', 'BASE64Decoder', 'Cleaner', 'Service'].map((name) => `sun.misc.${name}`),
  ],
  [8, 'sun.audio.', 'com.sun.image.codec.jpeg.'],
  [12, 'com.sun.javadoc.'],
  [13, 'java.security.acl.', 'java.util.jar.Pack200'],
  [14, 'jdk.nashorn.'],
  [16, 'java.rmi.activation.'],
  [25, 'java.applet.', 'javax.swing.JApplet'],
];

/** Programs in its bin, and Ant's tasks of the same name. */
export const REMOVED_PROGRAMS = new Map([
  ['javah', 9],
  ...['wsimport', 'wsgen', 'xjc', 'schemagen', 'idlj'].map((name) => [name, 10] as const),
  ['pack200', 13],
  ['unpack200', 13],
  ['rmic', 14],
]);

/** A later JVM refuses to start with these. */
export const REMOVED_JVM_OPTIONS: [last: number, option: RegExp][] = [
  [8, /^-Xbootclasspath(\/p)?:|^-Djava\.(endorsed|ext)\.dirs=./],
  [14, /^-XX:\+UseConcMarkSweepGC/],
  [16, /^-XX:(Max)?PermSize=/],
];

/** The last javac that takes this level as its source, target or release. */
export function lastJavaFor(level: number): number | undefined {
  return level <= 5 ? 8 : level === 6 ? 11 : level === 7 ? 19 : undefined;
}

/** 5 for "1.5" or "5". */
export function parseLevel(text: string | undefined): number | undefined {
  const [, old, plain] = /^\s*(?:1\.([1-9]|10)|([1-9]\d?))\s*$/.exec(text ?? '') ?? [];
  return Number(old ?? plain) || undefined;
}

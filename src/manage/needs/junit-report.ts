import { jarName } from '../../start/model/lock.js';
import type { ExaminedBuild } from './examine-build.js';
import type { Need } from './model/need.js';

const PROPERTY = '-Djavax.xml.transform.TransformerFactory=';

/** Keeps the JDK's own XSLT processor as the default one. */
export const JDKS_XSLT = `${PROPERTY}com.sun.org.apache.xalan.internal.xsltc.trax.TransformerFactoryImpl`;

/**
 * A `<junitreport>` that Saxon would break. Checkstyle and PMD bring Saxon with them, which then
 * becomes the default processor, and cannot run Ant's stylesheets.
 */
export function reportBrokenBySaxon(
  { given, facts }: ExaminedBuild,
  isSaxonComing: boolean = false,
): Need | undefined {
  const hasSaxon = given.lockedJars?.some((jar) => /^saxon/i.test(jarName(jar)));
  const isSettled = given.jvmOptions?.some(({ text }) => text.startsWith(PROPERTY));
  return (hasSaxon || isSaxonComing) && !isSettled ? facts.reports[0] : undefined;
}

export type Variables = Record<string, string | undefined>;

/** Only cmd's launcher sets it, to the whole command line. The shell changes the others from one command to the next. */
export const CHANGES_WITH_EACH_CALL = /^(_|OLDPWD|SHLVL|ANT_CMD_LINE_ARGS)$/;

/** What the JVM, the C library or the JDK's native parts read from the real environment, which no build can change. */
export const READ_BY_JAVA_ITSELF = new RegExp(
  `^(${[
    'PATH|PATHEXT|HOME|TMP|TEMP|TMPDIR|TZ|TZDIR|USERNAME|USERPROFILE|SYSTEMROOT|=.:',
    'LANG|LANGUAGE|LC_.*|LOCPATH|NLSPATH|GCONV_PATH|__CF_USER_TEXT_ENCODING',
    'LD_.*|DYLD_.*|LIBPATH|MALLOC_.*|GLIBC_TUNABLES',
    '_?JAVA_.*|JDK_.*',
    'RES_OPTIONS|LOCALDOMAIN|HOSTALIASES|NSS_.*|KRB5.*|.*_PROXY',
    'DISPLAY|WAYLAND_DISPLAY|XAUTHORITY|FONTCONFIG_.*|G[DT]K_.*|XDG_.*_(HOME|DIRS)',
  ].join('|')})$`,
  'i',
);

/** What makes `wanted` of `real`: the NAME of each variable to remove, and then each NAME=value to set. */
export function changesBetween(real: Variables, wanted: Variables): string[] {
  const changed = Object.keys({ ...real, ...wanted }).filter((name) => real[name] !== wanted[name]);
  return [
    ...changed.filter((name) => wanted[name] === undefined),
    ...changed.flatMap((name) => (wanted[name] === undefined ? [] : `${name}=${wanted[name]}`)),
  ];
}

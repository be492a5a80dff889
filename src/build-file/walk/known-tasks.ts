const names = (list: string): ReadonlySet<string> => new Set(list.trim().split(/\s+/));

/**
 * Ant's own tasks and types that write no build file, properties file or folder, or only where
 * their attributes say. The last two are NetBeans' tasks.
 */
export const CONTAINED = names(`
  ant antcall antstructure antversion attrib augment available basename bindtargets buildnumber
  bunzip2 bzip2 checksum chgrp chmod chown classloader componentdef concat condition copy copydir
  copyfile defaultexcludes delete deltree depend dependset diagnostics dirname ear echo
  echoproperties echoxml fail filter fixcrlf genkey get gunzip gzip hostinfo input jar javac javacc
  javadoc javah jjdoc jjtree jmod junitreport length link loadfile loadproperties loadresource local
  mail makeurl manifest manifestclasspath mkdir move native2ascii nice pathconvert property
  propertyfile propertyhelper record rename replace replaceregexp resourcecount rmic schemavalidate
  scriptdef setpermissions setproxy signjar sleep sound splash sql style subant symlink sync tar
  taskdef tempfile touch translate truncate tstamp typedef unjar untar unwar unxz unzip uptodate
  verifyjar waitfor war whichresource xmlproperty xmlvalidate xslt xz zip

  assertions description difference dirset file filelist files fileset filterchain filterset first
  intersect last mappedresources mapper multirootfileset path patternset propertyset redirector
  regexp resources restrict selector sort substitution tarfileset union xmlcatalog zipfileset

  copyfiles copylibs
`);

/** Ant's own tasks that may write anywhere, but set only the properties that their attributes name. */
export const RUNS_PROGRAMS = names(`
  antlr apply cvs exec execon ftp java junit junitlauncher patch rexec rpm scp sshexec telnet
`);

/** ant-contrib's tasks that touch no file, and set only the properties that their attributes name. */
export const CONTRIB_PROPERTY_TASKS = names(`
  math pathtofileset propertycopy propertyregex sortlist urlencode var
`);

export const SCRIPTS = names('script groovy');

/**
 * What each Ant added, from its manual and its lists of tasks: `task`, `task@attribute` or
 * `task/element`. An earlier Ant stops at any of these.
 */
const ADDED = {
  '1.8.0': 'local hostinfo componentdef mappedresources resourcelist sshsession',
  '1.8.2': 'augment bindtargets cutdirsmapper',
  '1.9.1': 'zip@zip64mode jar@zip64mode war@zip64mode ear@zip64mode',
  '1.9.3': 'get@useragent',
  '1.9.4': 'multirootfileset junit@threads javadoc@failonwarning sshexec@resultproperty',
  '1.9.5': 'allbutfirst allbutlast get@trygzipencoding tar@encoding scp@filemode scp@dirmode',
  '1.9.7': `java@module java@modulepath java@modulepathref java/modulepath javac@modulepath
    javac@modulepathref javac@modulesourcepath javac/modulepath`,
  '1.9.8': 'javac@release javac@nativeheaderdir junit/modulepath scp@compressed',
  '1.10.0': 'setpermissions',
  '1.10.1': 'xz unxz xzresource',
  '1.10.2': `javaversion zip@modificationtime jar@modificationtime war@modificationtime
    ear@modificationtime script@encoding scriptdef@encoding`,
  '1.10.3': 'junitlauncher',
  '1.10.4': 'unzip@allowfilestoescapedest unzip@stripabsolutepathspec property@runtime',
  '1.10.5': 'java@sourcefile',
  '1.10.6': `jmod link imageio testclasses/fork test/fork listener@outputdir javadoc@modulenames
    javadoc@modulepath javadoc@modulepathref javadoc@modulesourcepath signjar@providername
    signjar@providerclass http@readtimeout`,
  '1.10.7': 'junitlauncher@includetags junitlauncher@excludetags ftp@datatimeout',
  '1.10.8': 'scp@sshconfig sshexec@sshconfig',
  '1.10.9': 'jar/indexjarsmapper',
  '1.10.10': `exec@discardoutput exec@discarderror apply@discardoutput apply@discarderror
    java@discardoutput java@discarderror javaversion@atmost concat@filterbeforeconcat
    listener@uselegacyreportingname`,
  '1.10.13': `pathconvert@dest get@authenticateonredirect ftp@useftps scriptdef@setbeans
    listener@extension`,
  '1.10.14': 'fork@java fork@forkmode',
  '1.10.15': 'replaceregexp@failonerror ftp@usesecuredatachannel',
  '1.10.16': `mklink cancreatesymlink delete@link mail@requirestarttls mail@checkserveridentity
    sshexec@hidesensitive setpermissions@actonlinktargets`,
};

export const ADDED_IN_ANT = new Map(
  Object.entries(ADDED).flatMap(([version, names]) =>
    names.split(/\s+/).map((name) => [name, version] as const),
  ),
);

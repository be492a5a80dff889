import { downloadPath } from '../../scripts/test-downloads.js';
import { FIXTURES } from './sandbox.js';

/** Builds the stand-ins for curl.exe and certutil.exe, which Wine lacks, into C:\tools. */
export async function standInTools(box) {
  box.mkdir('c/tools');
  for (const [tool, library] of Object.entries({ curl: '-lkernel32', certutil: '-lbcrypt' })) {
    const source = `${FIXTURES}/installer/${tool}.c`;
    await box.must('x86_64-w64-mingw32-gcc', [
      '-municode',
      '-o',
      `c/tools/${tool}.exe`,
      source,
      library,
    ]);
  }
}

/** Puts the tar.exe that Windows has, which is libarchive's, in C:\tar. */
export async function realTar(box) {
  await box.must('cp', ['-r', `${downloadPath('windows-tar')}/bin`, 'c/tar']);
  // Wine has its own of these, and takes the others for broken.
  await box.must('sh', ['-c', 'cd c/tar && rm api-ms-* ucrtbase.dll && mv bsdtar.exe tar.exe']);
}

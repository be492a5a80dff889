/* Stands in for certutil.exe, which in Wine does nothing: certutil.exe -hashfile FILE SHA256|SHA512 */
#include <windows.h>
#include <bcrypt.h>
#include <stdio.h>
#include <stdlib.h>

int wmain(int count, wchar_t **args) {
  if (count != 4 || wcscmp(args[1], L"-hashfile") ) return 1;
  int size = wcscmp(args[3], L"SHA256") ? 64 : 32;
  FILE *file = _wfopen(args[2], L"rb");
  if (!file) return 2;

  BCRYPT_ALG_HANDLE algorithm;
  BCRYPT_HASH_HANDLE hash;
  static UCHAR chunk[1 << 16], digest[64];
  if (BCryptOpenAlgorithmProvider(&algorithm, args[3], NULL, 0)) return 1;
  BCryptCreateHash(algorithm, &hash, NULL, 0, NULL, 0, 0);
  for (size_t length; (length = fread(chunk, 1, sizeof chunk, file)) > 0;)
    BCryptHashData(hash, chunk, length, 0);
  BCryptFinishHash(hash, digest, size, 0);

  /* Wine runs no AutoRun command, whose output would come before this program's. */
  if (getenv("LINE_BEFORE")) puts(getenv("LINE_BEFORE"));
  printf("%ls hash of %ls:\n", args[3], args[2]);
  for (int i = 0; i < size; i++) printf("%02x", digest[i]);
  printf("\nCertUtil: -hashfile command completed successfully.\n");
  return 0;
}

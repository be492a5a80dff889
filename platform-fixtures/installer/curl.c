/*
 * Stands in for the curl.exe of Windows, which Wine lacks, by handing its words to Linux's curl. Like a
 * build with Schannel, it reads no certificates from the environment. File names must be relative.
 */
#include <windows.h>
#include <fcntl.h>
#include <io.h>
#include <stdio.h>

static void relay(const char *name, FILE *to) {
  FILE *from = fopen(name, "rb");
  _setmode(_fileno(to), _O_BINARY);
  for (int byte; from && (byte = fgetc(from)) != EOF;) fputc(byte, to);
  if (from) fclose(from);
  remove(name);
}

int wmain(int count, wchar_t **args) {
  FILE *words = fopen("curl.words", "wb");
  if (!words) return 23;
  for (int i = 1; i < count; i++) fprintf(words, "%ls%c", args[i], 0);
  fclose(words);

  /* Wine gives no handle for a Linux process, so its end is seen from a file. */
  char line[] = "Z:\\bin\\bash -c \"unset CURL_CA_BUNDLE SSL_CERT_FILE; mapfile -d '' words <curl.words; "
                "/usr/bin/curl \\\"${words[@]}\\\" >curl.out 2>curl.err; echo $? >curl.new; /bin/mv curl.new curl.status\"";
  STARTUPINFOA start = {.cb = sizeof start};
  PROCESS_INFORMATION process;
  if (!CreateProcessA("Z:\\bin\\bash", line, NULL, NULL, FALSE, 0, NULL, NULL, &start, &process)) return 2;
  FILE *ending;
  while (!(ending = fopen("curl.status", "r"))) Sleep(10);
  int status = 2;
  fscanf(ending, "%d", &status);
  fclose(ending);
  relay("curl.out", stdout);
  relay("curl.err", stderr);
  remove("curl.status");
  remove("curl.words");
  return status;
}

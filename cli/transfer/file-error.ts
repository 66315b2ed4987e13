const FILE_FAULTS: Record<string, string> = {
  ENOENT: "there is no such file or folder",
  EISDIR: "it is a folder, not a file",
  ENOTDIR: "a part of its path is not a folder",
  EACCES: "permission is denied",
  ENOSPC: "the disk is full",
  EPIPE: "its reader has gone",
};

/** What the system said of a file, in plain words. `undefined` for any other error. */
export function describeFileError(error: unknown): string | undefined {
  const { code, syscall, message } = Object(error);
  return syscall ? (FILE_FAULTS[code] ?? message) : undefined;
}

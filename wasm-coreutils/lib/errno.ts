// WASI's error numbers, with the C library's words for them.

export enum Errno {
  Success = 0,
  TooBig = 1,
  Access = 2,
  Again = 6,
  BadDescriptor = 8,
  Busy = 10,
  NoChild = 12,
  Exists = 20,
  FileTooBig = 22,
  IllegalSequence = 25,
  Invalid = 28,
  Io = 29,
  IsDirectory = 31,
  Loop = 32,
  TooManyOpen = 33,
  NameTooLong = 37,
  NoEntry = 44,
  NotExecutable = 45,
  NoMemory = 48,
  NoSpace = 51,
  NotDirectory = 54,
  NotEmpty = 55,
  NotSupported = 58,
  NotTerminal = 59,
  NoDevice = 60,
  Overflow = 61,
  NotPermitted = 63,
  BrokenPipe = 64,
  Range = 68,
  ReadOnly = 69,
  IllegalSeek = 70,
  NoProcess = 71,
  CrossDevice = 75,
}

/** Why the latest call of this library failed. As in C, success does not clear it. */
export let errno: i32 = 0;

/** Notes the result of a system call. Returns whether it succeeded. */
export function succeeded(result: i32): bool {
  if (result != 0) errno = result;
  return result == 0;
}

/** Each text follows its number, as one byte, and ends in a NUL: far smaller than a switch. */
const TEXTS = `\0\x01Argument list too long\0\x02Permission denied\0\x06Resource temporarily unavailable\
\0\x08Bad file descriptor\0\x0aDevice or resource busy\0\x0cNo child processes\0\x14File exists\
\0\x16File too large\0\x19Invalid or incomplete multibyte or wide character\0\x1cInvalid argument\
\0\x1fIs a directory\0\x20Too many levels of symbolic links\0\x21Too many open files\0\x25File name too long\
\0\x2cNo such file or directory\0\x2dExec format error\0\x30Cannot allocate memory\
\0\x33No space left on device\0\x36Not a directory\0\x37Directory not empty\0\x3aOperation not supported\
\0\x3bInappropriate ioctl for device\0\x3cNo such device or address\0\x3dValue too large for defined data type\
\0\x3fOperation not permitted\0\x40Broken pipe\0\x44Numerical result out of range\0\x45Read-only file system\
\0\x46Illegal seek\0\x47No such process\0\x4bInvalid cross-device link\0`;

export function errorText(error: i32 = errno): string {
  const at = TEXTS.indexOf(String.fromCharCode(0, error));
  return at < 0 ? 'Input/output error' : TEXTS.substring(at + 2, TEXTS.indexOf('\0', at + 2));
}

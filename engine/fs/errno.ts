/**
 * Why a call failed. Calls return one instead of throwing, since a miss is common and a throw is slow.
 * There is one object for each code, so `result === ENOENT` and `result instanceof Errno` both work.
 */
export class Errno {
  readonly code: string;
  /** Its number in WASI preview 1. */
  readonly wasi: number;
  /** As strerror words it. */
  readonly message: string;

  constructor(code: string, wasi: number, message: string) {
    this.code = code;
    this.wasi = wasi;
    this.message = message;
  }
}

export const EACCES = new Errno('EACCES', 2, 'Permission denied');
export const EAGAIN = new Errno('EAGAIN', 6, 'Resource temporarily unavailable');
export const EBADF = new Errno('EBADF', 8, 'Bad file descriptor');
export const EBUSY = new Errno('EBUSY', 10, 'Device or resource busy');
export const ECHILD = new Errno('ECHILD', 12, 'No child processes');
export const EEXIST = new Errno('EEXIST', 20, 'File exists');
export const EFAULT = new Errno('EFAULT', 21, 'Bad address');
export const EFBIG = new Errno('EFBIG', 22, 'File too large');
export const EILSEQ = new Errno('EILSEQ', 25, 'Invalid or incomplete multibyte or wide character');
export const EINTR = new Errno('EINTR', 27, 'Interrupted system call');
export const EINVAL = new Errno('EINVAL', 28, 'Invalid argument');
export const EIO = new Errno('EIO', 29, 'Input/output error');
export const EISDIR = new Errno('EISDIR', 31, 'Is a directory');
export const ELOOP = new Errno('ELOOP', 32, 'Too many levels of symbolic links');
export const EMFILE = new Errno('EMFILE', 33, 'Too many open files');
export const ENAMETOOLONG = new Errno('ENAMETOOLONG', 37, 'File name too long');
export const ENOENT = new Errno('ENOENT', 44, 'No such file or directory');
export const ENOEXEC = new Errno('ENOEXEC', 45, 'Exec format error');
export const ENOSPC = new Errno('ENOSPC', 51, 'No space left on device');
export const ENOTDIR = new Errno('ENOTDIR', 54, 'Not a directory');
export const ENOTEMPTY = new Errno('ENOTEMPTY', 55, 'Directory not empty');
export const ENOTSOCK = new Errno('ENOTSOCK', 57, 'Socket operation on non-socket');
export const ENOTSUP = new Errno('ENOTSUP', 58, 'Operation not supported');
export const ENOTTY = new Errno('ENOTTY', 59, 'Inappropriate ioctl for device');
export const ENXIO = new Errno('ENXIO', 60, 'No such device or address');
export const EPERM = new Errno('EPERM', 63, 'Operation not permitted');
export const EPIPE = new Errno('EPIPE', 64, 'Broken pipe');
export const ERANGE = new Errno('ERANGE', 68, 'Numerical result out of range');
export const ESPIPE = new Errno('ESPIPE', 70, 'Illegal seek');
export const ESRCH = new Errno('ESRCH', 71, 'No such process');
export const ETIMEDOUT = new Errno('ETIMEDOUT', 73, 'Connection timed out');
export const ENOTCAPABLE = new Errno('ENOTCAPABLE', 76, 'Capabilities insufficient');

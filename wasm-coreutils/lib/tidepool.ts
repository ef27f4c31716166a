// The `tidepool` import module: what WASI preview 1 lacks. `engine/wasi/extensions.ts` implements it.
//
// A call returns a WASI errno unless it says otherwise. Text is a pointer and a length; a list is one
// text whose items each end in a NUL. Our modules have no preopened folders. Their descriptors are the
// process's own, and WASI's path calls take the descriptor -100 to mean the working directory, with
// any relative or absolute path.

/** Copies the working directory, if it fits. Returns its length. */
export declare function getcwd(buffer: usize, capacity: usize): usize;
export declare function chdir(path: usize, length: usize): i32;

/** Fills 80 bytes: WASI's 64-byte filestat, then four u32: st_mode (with its type bits), uid, gid, rdev. */
export declare function stat(path: usize, length: usize, followLinks: bool, result: usize): i32;
export declare function fstat(fd: i32, result: usize): i32;
/** `wanted` is a mask of 4 (read), 2 (write) and 1 (execute). */
export declare function access(path: usize, length: usize, wanted: u32): i32;
export declare function chmod(path: usize, length: usize, mode: u32): i32;
/** Sets the umask, unless `mask` is negative. Returns the previous one. */
export declare function umask(mask: i32): u32;
export declare function mkfifo(path: usize, length: usize, mode: u32): i32;
/** Fills four u64: the disk's size in bytes, the bytes in use, the most files, the files in use. */
export declare function disk_usage(result: usize): void;

/** Fills two i32: the reading end and the writing end. Children inherit them only through `spawn`'s streams. */
export declare function pipe(result: usize): i32;
/**
 * Starts a command, found as execvp finds it. `streams` points at three descriptors that become the
 * child's 0, 1 and 2. A null `environment` passes ours on. Stores the child's pid as an i32.
 */
export declare function spawn(
  argv: usize,
  argvLength: usize,
  environment: usize,
  environmentLength: usize,
  streams: usize,
  pid: usize,
): i32;
/** Blocks until the child ends (any child for -1). Fills three i32: pid, exit status, fatal signal or 0. */
export declare function wait(pid: i32, result: usize): i32;
/** Signal 0 only tests that the process exists. */
export declare function kill(pid: i32, signal: i32): i32;
export declare function ignore_signal(signal: i32): void;
/** Gives a signal its default effect again. */
export declare function restore_signal(signal: i32): void;
export declare function get_pid(): i32;

/** Fills two u32, columns and rows. ENOTTY if `fd` is no terminal. */
export declare function terminal_size(fd: i32, result: usize): i32;
/** The columns that a code point takes on a terminal, as wcwidth gives them: -1 if it is not printable. */
export declare function char_width(codePoint: u32): i32;
/** A mask of the classes of a code point: 1 alpha, 2 upper, 4 lower, 8 space, 16 punct, 32 print, 64 blank. */
export declare function char_classes(codePoint: u32): u32;
/** The simple upper or lower case of a code point, or the code point itself. */
export declare function char_case(codePoint: u32, upper: bool): u32;
/**
 * Local time in a zone, named as `TZ` names it (POSIX or IANA), at `seconds` since the epoch.
 * Fills 24 bytes: i32 seconds east of UTC, i32 1 in summer time, and the abbreviation, ended by a NUL.
 */
export declare function zone_at(zone: usize, length: usize, seconds: f64, result: usize): void;

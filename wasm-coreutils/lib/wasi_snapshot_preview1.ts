// The calls of WASI preview 1 that the utilities use. Each returns an errno.

export declare function args_sizes_get(count: usize, size: usize): i32;
export declare function args_get(pointers: usize, buffer: usize): i32;
export declare function environ_sizes_get(count: usize, size: usize): i32;
export declare function environ_get(pointers: usize, buffer: usize): i32;
export declare function clock_time_get(clock: i32, precision: i64, result: usize): i32;
export declare function random_get(buffer: usize, length: usize): i32;
export declare function poll_oneoff(subscriptions: usize, events: usize, count: usize, result: usize): i32;
export declare function sched_yield(): i32;
export declare function proc_exit(status: i32): void;

export declare function fd_read(fd: i32, vectors: usize, count: usize, result: usize): i32;
export declare function fd_write(fd: i32, vectors: usize, count: usize, result: usize): i32;
export declare function fd_seek(fd: i32, offset: i64, whence: i32, result: usize): i32;
export declare function fd_close(fd: i32): i32;
export declare function fd_fdstat_get(fd: i32, result: usize): i32;
export declare function fd_filestat_set_size(fd: i32, size: i64): i32;
export declare function fd_filestat_set_times(fd: i32, accessed: i64, modified: i64, flags: i32): i32;
export declare function fd_readdir(fd: i32, buffer: usize, length: usize, cookie: i64, result: usize): i32;

export declare function path_open(
  fd: i32,
  lookup: i32,
  path: usize,
  length: usize,
  openFlags: i32,
  rights: i64,
  inheritedRights: i64,
  fdFlags: i32,
  result: usize,
): i32;
export declare function path_create_directory(fd: i32, path: usize, length: usize): i32;
export declare function path_remove_directory(fd: i32, path: usize, length: usize): i32;
export declare function path_unlink_file(fd: i32, path: usize, length: usize): i32;
export declare function path_rename(
  fd: i32,
  path: usize,
  length: usize,
  newFd: i32,
  newPath: usize,
  newLength: usize,
): i32;
export declare function path_link(
  fd: i32,
  lookup: i32,
  path: usize,
  length: usize,
  newFd: i32,
  newPath: usize,
  newLength: usize,
): i32;
export declare function path_symlink(
  target: usize,
  targetLength: usize,
  fd: i32,
  path: usize,
  length: usize,
): i32;
export declare function path_readlink(
  fd: i32,
  path: usize,
  length: usize,
  buffer: usize,
  capacity: usize,
  result: usize,
): i32;
export declare function path_filestat_set_times(
  fd: i32,
  lookup: i32,
  path: usize,
  length: usize,
  accessed: i64,
  modified: i64,
  flags: i32,
): i32;

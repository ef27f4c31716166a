export const HELP = `Usage: tar [OPTION]... [FILE]...
Pack files into an archive, or unpack them. The first word needs no dash: tar czf all.tar.gz folder.

  -c, --create                  make an archive
  -t, --list                    list its members
  -x, --extract, --get          unpack them
  -r, --append                  add files to its end
  -u, --update                  add those that are newer than their members
  -A, --catenate, --concatenate  add other archives to its end
  -d, --diff, --compare         say how the files differ from it
      --delete                  take members out of it

  -f, --file=ARCHIVE            the archive; - is a standard stream, and the default
  -z, --gzip, --gunzip, --ungzip  pass it through gzip; an ARCHIVE that is read is recognised anyway
  -a, --auto-compress           do so if its name ends in .gz or .tgz
  -I, --use-compress-program=COMMAND  pass it through COMMAND, with -d to unpack
  -H, --format=FORMAT           write gnu (the default), ustar, pax or v7
      --posix                   the same as -H pax
  -b, --blocking-factor=BLOCKS  pad it to a multiple of BLOCKS * 512 bytes (default 20)
  -i, --ignore-zeros            read on past the mark of its end
  -v, --verbose                 name each file; twice, or with -t, give details
      --full-time               with seconds
      --utc                     give details, in UTC

These apply to the names that follow them:
  -C, --directory=DIR           change to DIR
  -T, --files-from=FILE         take names from FILE
      --null                    those names end in NUL
      --no-null                 or in a newline
      --add-file=FILE           a name that may start with a dash
      --exclude=PATTERN         leave these files out
  -X, --exclude-from=FILE       take PATTERNs from FILE
      --exclude-vcs             leave out .git and the like
      --exclude-backups         leave out editors' backups
      --recursion               a folder stands for all in it (the default)
      --no-recursion            or only for itself
      --wildcards               names are patterns (the default for exclusions)
      --no-wildcards            or plain (the default for members)
      --anchored                they match from the start (the default for members)
      --no-anchored             or after any slash
      --wildcards-match-slash   * takes slashes too (the default)
      --no-wildcards-match-slash  or does not
      --ignore-case             case does not matter
      --no-ignore-case          or does (the default)

Names:
  -P, --absolute-names          keep a leading / or ../
      --strip-components=COUNT  drop this many leading folders
      --transform=SCRIPT, --xform=SCRIPT  change names with sed's s command
      --show-transformed-names, --show-stored-names  list the changed names

Packing:
  -h, --dereference             follow symbolic links
      --hard-dereference        store each hard link as a file
      --owner=NAME[:ID]         record this owner
      --group=NAME[:ID]         and this group
      --numeric-owner           record, or list, only their numbers
      --mode=CHANGES            change the recorded modes, as chmod would
      --mtime=DATE              record this time, or that of a file such as ./name
      --clamp-mtime             but only for newer files
  -N, --newer=DATE, --newer-mtime=DATE, --after-date=DATE  leave out files modified before DATE
      --sort=ORDER              take a folder's files by name, or in no order (none)
      --ignore-failed-read      only warn of files that cannot be read
      -S, --sparse                  no effect: files have no holes
      --one-file-system         no effect: there is only one
      --remove-files            delete the files afterwards

Unpacking:
  -O, --to-stdout               print the files
      --to-command=COMMAND      pipe each to COMMAND, with $TAR_FILENAME and $TAR_SIZE
      --one-top-level[=DIR]     put them in DIR, or in a folder named after the archive
      --occurrence[=NUMBER]     take only the first, or NUMBERth, member of each name
  -k, --keep-old-files          a file that exists is an error
      --skip-old-files          or is left alone
      --keep-newer-files        or is left alone unless it is older
      --overwrite               or is written over in place
  -U, --unlink-first            or is replaced (the default)
      --no-overwrite-dir        folders that exist keep their modes and times
  -p, --preserve-permissions, --same-permissions  set modes exactly
      --no-same-permissions     apply the umask (the default)
  -o, --no-same-owner           the files become yours (as they always do)
  -m, --touch                   do not set their times

Differences from GNU:
  Nothing is written outside the target folder, even with -P or through a link. A damaged archive gives one line.
  There is no bzip2, xz or zstd, and no sparse member, incremental or multi-volume archive. Times are whole seconds.
`;

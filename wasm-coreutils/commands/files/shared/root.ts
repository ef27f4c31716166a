import { fail } from '../../../lib/errors.ts';
import { quoteName } from '../../../lib/quote.ts';
import { Stat, stat } from '../../../lib/stat.ts';

/** What --preserve-root does: complains if the file is the root, and returns whether it is. */
export function refuseRoot(path: string, status: Stat): bool {
  if (!status.isSameFile(stat('/'))) return false;
  fail(
    'it is dangerous to operate recursively on ' + quoteName(path) + (path == '/' ? '' : " (same as '/')"),
  );
  fail('use --no-preserve-root to override this failsafe');
  return true;
}

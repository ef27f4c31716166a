// Loads the compiler before tsx, which would otherwise spend many seconds scanning its megabytes of code.

import 'assemblyscript/asc';
import { register } from 'tsx/esm/api';

register();
await import('./worker.ts');

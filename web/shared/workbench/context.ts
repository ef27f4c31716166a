import { createContext, useContext } from 'react';
import type { Workbench } from './model/workbench.ts';

export const BenchContext = createContext<Workbench | undefined>(undefined);

export function useBench(): Workbench {
  const bench = useContext(BenchContext);
  if (!bench) throw new Error('useBench needs a BenchContext');
  return bench;
}

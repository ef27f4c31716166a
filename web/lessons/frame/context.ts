import { createContext, useContext } from 'react';
import { useStore } from '../../shared/ui/hooks.ts';
import { doneTasks } from '../model/progress-format.ts';
import type { School } from '../model/school.ts';
import type { Sitting } from '../model/sitting.ts';

export const SchoolContext = createContext<School | undefined>(undefined);
export const SittingContext = createContext<Sitting | undefined>(undefined);

export function useSchool(): School {
  const school = useContext(SchoolContext);
  if (!school) throw new Error('useSchool needs a SchoolContext');
  return school;
}

export function useSitting(): Sitting {
  const sitting = useContext(SittingContext);
  if (!sitting) throw new Error('useSitting needs a SittingContext');
  return sitting;
}

/** Whether each task of the open lesson is done, in order. */
export function useTicks(): boolean[] {
  const { id, lesson, progress } = useSitting();
  const done = doneTasks(useStore(progress.lessons), id);
  return lesson.tasks.map((task) => done.has(task.id));
}

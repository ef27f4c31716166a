import type { ReactElement } from 'react';
import { BenchContext } from '../../shared/workbench/context.ts';
import { useStore } from '../../shared/ui/hooks.ts';
import { Catalogue } from '../catalogue/Catalogue.tsx';
import type { School } from '../model/school.ts';
import { Classroom } from './Classroom.tsx';
import { SchoolContext, SittingContext } from './context.ts';
import './lessons.css';

export function App({ school }: { school: School }): ReactElement {
  const shown = useStore(school.shown);
  if (shown === 'opening') return <p className="opening">Opening the lesson…</p>;
  return (
    <SchoolContext value={school}>
      {shown === 'catalogue' ? (
        <Catalogue />
      ) : (
        <SittingContext key={shown.id} value={shown}>
          <BenchContext value={shown.bench}>
            <Classroom />
          </BenchContext>
        </SittingContext>
      )}
    </SchoolContext>
  );
}

import { useEffect, useRef, useState, type ReactElement } from 'react';
import { createSandbox, type LanguageName } from 'tidepool-sh';
import { renderAnsi } from '../../shared/ansi-dom.ts';
import { AnsiText } from '../../shared/ansi.ts';
import { errorMessage, formatDuration } from '../../shared/format.ts';
import { CodeView } from '../../shared/workbench/editor/CodeView.tsx';
import { languageInfo } from '../../shared/workbench/model/languages.ts';
import { Button } from '../../shared/ui/Button.tsx';
import { Dialog, type DialogProps } from '../../shared/ui/Dialog.tsx';
import { useNavigation } from '../frame/context.ts';
import { LanguageSelect } from '../../shared/ui/LanguageSelect.tsx';
import { Tabs } from '../../shared/ui/Tabs.tsx';
import './compare.css';
import { TASKS, type CompareTask } from './tasks.ts';

const TIMEOUT_MS = 20_000;

export function Compare({ onClose }: DialogProps): ReactElement {
  const [task, setTask] = useState(TASKS[0]);
  const [left, setLeft] = useState<LanguageName>('egg');
  const [right, setRight] = useState<LanguageName>('sh');
  const tabs = TASKS.map((each) => ({
    key: each.id,
    label: each.title,
    selected: each === task,
    select: () => setTask(each),
  }));

  return (
    <Dialog title="Compare languages" className="compare" onClose={onClose}>
      <Tabs label="Tasks" tabs={tabs} />
      <div className="dialog-body">
        <p>{task.description}</p>
        <div className="sides">
          <Side side="Left" task={task} lang={left} onLanguage={setLeft} onClose={onClose} />
          <Side side="Right" task={task} lang={right} onLanguage={setRight} onClose={onClose} />
        </div>
      </div>
    </Dialog>
  );
}

interface SideProps extends DialogProps {
  readonly side: 'Left' | 'Right';
  readonly task: CompareTask;
  readonly lang: LanguageName;
  readonly onLanguage: (lang: LanguageName) => void;
}

interface Trial {
  /** The task and language that it belongs to. */
  readonly key: string;
  readonly status: string;
  readonly output?: AnsiText;
}

/** In a sandbox of its own, so that every try starts from the task's files and none touches the user's. */
async function tryOut(
  script: string,
  lang: LanguageName,
  { files }: CompareTask,
): Promise<Omit<Trial, 'key'>> {
  const box = await createSandbox({ snapshot: files });
  try {
    const output = new AnsiText();
    const task = box.start(script, {
      lang,
      timeoutMs: TIMEOUT_MS,
      mergeStderr: true,
      onOutput: (chunk) => output.write(chunk),
    });
    task.endInput();
    const { exitCode, durationMs } = await task.finished;
    return { output, status: `Exit status ${exitCode} · ${formatDuration(durationMs)}` };
  } finally {
    await box.dispose();
  }
}

function Side({ side, task, lang, onLanguage, onClose }: SideProps): ReactElement {
  const navigation = useNavigation();
  const [latest, setLatest] = useState<Trial>();
  const result = useRef<HTMLPreElement>(null);
  const key = `${task.id} ${lang}`;
  const script = task.solutions.get(lang) ?? '';
  const { status, output } = latest?.key === key ? latest : { status: '', output: undefined };

  useEffect(() => result.current?.replaceChildren(output ? renderAnsi(output) : ''), [output]);

  const start = async (): Promise<void> => {
    setLatest({ key, status: 'Running…' });
    const trial = await tryOut(script, lang, task).catch((error: unknown) => ({
      status: errorMessage(error),
    }));
    setLatest((current) => (current?.key === key ? { key, ...trial } : current));
  };
  const edit = (): void => {
    onClose();
    void navigation.visit({ lang, script, files: task.files });
  };

  return (
    <section className="pane" aria-label={`${side} side`}>
      <div className="pane-head">
        <LanguageSelect label={`${side} solution`} value={lang} onChange={onLanguage} />
        <span className="spacer" />
        <Button tone="quiet" onClick={edit}>
          Open in the editor
        </Button>
        <Button tone="primary" icon="play" onClick={() => void start()}>
          Try it
        </Button>
      </div>
      <CodeView
        key={task.id}
        label={`${task.title} in ${languageInfo(lang).title}`}
        lang={lang}
        text={script}
      />
      <div className="result" aria-live="polite">
        <pre ref={result} />
        <small>{status || 'What it prints will show here.'}</small>
      </div>
    </section>
  );
}

import { useEffect, useRef, type ReactElement } from 'react';
import type { TerminalSession } from '../model/terminal-session.ts';
import { Button } from '../../ui/Button.tsx';
import { TOUCH, useMedia, useStore } from '../../ui/hooks.ts';
import { useBench } from '../context.ts';
import { Tabs } from '../../ui/Tabs.tsx';
import './terminal.css';
import { TouchInput } from './TouchInput.tsx';

export function TerminalPane({ screenReaderMode }: { screenReaderMode: boolean }): ReactElement {
  const { terminals, runner } = useBench();
  const sessions = useStore(terminals.sessions);
  const active = useStore(terminals.active);
  const isTouch = useMedia(`${TOUCH}, (max-width: 480px)`);
  const touchLine = useRef<HTMLInputElement>(null);

  useEffect(() => {
    const focus = (): void => (touchLine.current ?? terminals.active.value.screen).focus();
    // A frame later the terminal is in front. The first one never takes the focus unasked.
    const stops = [
      runner.inputRequests.watch(focus),
      terminals.active.watch(() => requestAnimationFrame(focus)),
    ];
    return () => stops.forEach((stop) => stop());
  }, [runner, terminals]);

  const tabs = sessions.map((session) => ({
    key: session.number,
    label: sessions.length > 1 ? `Terminal ${session.number}` : 'Terminal',
    selected: session === active,
    select: () => terminals.active.set(session),
    close: sessions.length > 1 ? () => terminals.close(session) : undefined,
  }));

  return (
    <section className="pane terminal-pane" aria-label="Terminal">
      <div className="pane-head">
        <Tabs label="Terminals" tabs={tabs} />
        <Button icon="plus" label="New terminal" onClick={() => terminals.add()} />
        <span className="spacer" />
        <Button tone="quiet" onClick={() => active.screen.clear()}>
          Clear
        </Button>
      </div>
      <div className="screens" onClick={() => matchMedia(TOUCH).matches && touchLine.current?.focus()}>
        {sessions.map((session) => (
          <ScreenView
            key={session.number}
            session={session}
            isActive={session === active}
            screenReaderMode={screenReaderMode}
          />
        ))}
      </div>
      {isTouch && <TouchInput key={active.number} ref={touchLine} screen={active.screen} />}
      <Announcements announcesPrompt={!screenReaderMode} />
    </section>
  );
}

interface ScreenViewProps {
  readonly session: TerminalSession;
  readonly isActive: boolean;
  readonly screenReaderMode: boolean;
}

function ScreenView({ session: { screen }, isActive, screenReaderMode }: ScreenViewProps): ReactElement {
  const host = useRef<HTMLDivElement>(null);
  const isTouch = useMedia(TOUCH);

  useEffect(() => {
    if (host.current) screen.attach(host.current);
  }, [screen]);
  useEffect(() => {
    // With a touch screen, typing goes through the native line, so this field must not raise a keyboard.
    screen.input?.setAttribute('inputmode', isTouch ? 'none' : 'text');
    screen.setScreenReaderMode(screenReaderMode);
  }, [screen, isTouch, screenReaderMode]);

  return <div ref={host} className="screen" hidden={!isActive} />;
}

/** What the terminal draws, as text for screen readers. */
function Announcements({ announcesPrompt }: { announcesPrompt: boolean }): ReactElement {
  const { runner, terminals } = useBench();
  const { count, text } = useStore(terminals.announcement);
  return (
    <>
      <div className="unseen" role="log" aria-label="Output">
        {useStore(runner.output.text)}
      </div>
      <div className="unseen" aria-live="polite">
        {announcesPrompt && <span key={count}>{text}</span>}
      </div>
    </>
  );
}

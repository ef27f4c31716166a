import { useRef, useState, type ReactElement } from 'react';
import { errorMessage } from '../../shared/format.ts';
import { withProgress } from '../../shared/ui/notices.ts';
import { Button } from '../../shared/ui/Button.tsx';
import { useBench } from '../../shared/workbench/context.ts';
import { useNavigation } from '../frame/context.ts';
import { copyText } from '../../shared/clipboard.ts';
import { makeLink, type FileChoice } from './make-link.ts';
import { SharePanel, type Sharing } from './SharePanel.tsx';

/** A browser that is asking the user for the clipboard must not hold the link back. */
const giveUpOnClipboard = (): Promise<false> => new Promise((resolve) => setTimeout(resolve, 1000, false));

export function ShareButton(): ReactElement {
  const bench = useBench();
  const navigation = useNavigation();
  const [sharing, setSharing] = useState<Sharing>();
  const latest = useRef<unknown>(undefined);

  const share = async (choice: FileChoice): Promise<void> => {
    const making = withProgress('Making the link', makeLink(bench, choice));
    const copying = copyText(making.then(({ url }) => url));
    latest.current = making;
    try {
      const link = await making;
      const isCopied = await Promise.race([copying, giveUpOnClipboard()]);
      if (latest.current !== making) return;
      navigation.showLink(link.url);
      setSharing({ choice, link, isCopied });
    } catch (error) {
      if (latest.current === making) setSharing({ choice, failure: errorMessage(error) });
    }
  };

  return (
    <>
      <Button
        className="shrinks share-button"
        icon="link"
        aria-haspopup="dialog"
        onClick={() => void share('now')}
      >
        Share
      </Button>
      {sharing && (
        <SharePanel
          {...sharing}
          onChoose={(choice) => void share(choice)}
          onClose={() => setSharing(undefined)}
        />
      )}
    </>
  );
}

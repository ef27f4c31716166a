/**
 * Gives whether it worked. Safari allows a copy only during the click itself, so the clipboard is handed
 * the promise of the text rather than the text, later.
 */
export async function copyText(text: Promise<string>): Promise<boolean> {
  const blob = text.then((ready) => new Blob([ready], { type: 'text/plain' }));
  blob.catch(() => undefined); // Whoever made the promise reports its failure.
  try {
    await navigator.clipboard.write([new ClipboardItem({ 'text/plain': blob })]);
    return true;
  } catch {
    return text
      .then((ready) => navigator.clipboard.writeText(ready))
      .then(
        () => true,
        () => false,
      );
  }
}

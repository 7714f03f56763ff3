/**
 * Tells whether the text was copied. Call it from a click. `navigator.clipboard` does not exist over plain HTTP
 * on a LAN address; the copy command does.
 */
export async function copyText(text: string): Promise<boolean> {
  const supply = (event: ClipboardEvent): void => {
    event.clipboardData?.setData('text/plain', text);
    event.preventDefault();
  };
  document.addEventListener('copy', supply);
  const copied = document.execCommand('copy');
  document.removeEventListener('copy', supply);
  if (copied || !isSecureContext) return copied;
  // Safari runs the command only on a selection.
  return navigator.clipboard.writeText(text).then(
    () => true,
    () => false,
  );
}

/** Opens the browser's file picker. It must be called during a click or a key press. */
export function pickFile(onPicked: (file: File) => void): void {
  const input = Object.assign(document.createElement('input'), { type: 'file' });
  input.onchange = () => input.files?.[0] && onPicked(input.files[0]);
  input.click();
}

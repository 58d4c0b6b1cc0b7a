// The built `ppl-playground/codemirror` export, in an editor that has nothing else of the playground.
import { expect, test } from '@playwright/test';
import { build } from 'vite';

test('a plain CodeMirror editor gets colours, completion, hover and fixes', async ({ page }) => {
  const [{ output }] = await build({
    configFile: false,
    logLevel: 'error',
    build: { write: false, minify: false, lib: { entry: 'e2e/plain-editor.js', name: 'host', formats: ['iife'] } },
  });
  await page.addScriptTag({ content: output[0].code });
  const editor = page.getByRole('textbox');
  await expect(editor.getByText('where')).not.toHaveCSS('color', 'rgb(0, 0, 0)');

  await page.locator('.cm-lintRange-error').hover();
  await page.locator('.cm-diagnosticAction').click();
  await editor.press('End');
  await page.keyboard.type(' | fields us');
  await page.getByRole('option', { name: 'user.name' }).click();
  await expect(editor).toHaveText('source=logs | where status > 499 | fields user.name');
  await editor.getByText('where').hover();
  await expect(page.getByRole('tooltip')).toContainText('where <condition>');
});

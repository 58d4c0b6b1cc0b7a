/** Selects the elements by which Markdown tools mark a block as PPL: its `code`, its `pre`, or a wrapper. */
const MARKS = '.language-ppl, .lang-ppl, .highlight-ppl, pre.ppl, pre[lang="ppl"], [data-language="ppl"]';
const BLOCKS = `pre:is(${MARKS}, :has(> :is(${MARKS})), :is(${MARKS}) *)`;
/** Selects what must not become an example. `.linenos` and `.rouge-gutter` are columns of line numbers. */
const LEFT_ALONE = 'ppl-example, .linenos, .rouge-gutter, [data-ppl-static], [contenteditable]';

/** Turns each `ppl` code block under `root` into a live example. Calling it again changes only new blocks. */
export function upgradeCodeBlocks(root: ParentNode = document): void {
  for (const block of root.querySelectorAll(BLOCKS)) {
    if (block.closest(LEFT_ALONE) || block.querySelector('pre')) continue;
    const example = document.createElement('ppl-example');
    block.replaceWith(example);
    example.append(block);
  }
}

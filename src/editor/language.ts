import { LRLanguage } from '@codemirror/language';
import { parser } from '../language/parser.ts';

export const pplLanguage = LRLanguage.define({
  name: 'ppl',
  parser,
  languageData: {
    commentTokens: { line: '//', block: { open: '/*', close: '*/' } },
    closeBrackets: { brackets: ['(', '[', '"', "'", '`'] },
  },
});

import { styleTags, tags } from '@lezer/highlight';
import type { LRParser } from '@lezer/lr';
import { parser as grammar } from './ppl.grammar';

/** The grammar with its colouring, for editors. */
export const parser: LRParser = grammar.configure({
  props: [
    styleTags({
      CommandName: tags.keyword,
      'Keyword Unit': tags.modifier,
      WordOp: tags.operatorKeyword,
      FunctionName: tags.function(tags.variableName),
      'Field Path Template': tags.propertyName,
      OptionName: tags.attributeName,
      Dataset: tags.namespace,
      SearchWord: tags.content,
      'String EscapedString': tags.string,
      'Number Span TimeValue': tags.number,
      Boolean: tags.bool,
      'LineComment BlockComment Prompt': tags.comment,
      'ArithOp CompareOp Sign EdgeArrow = -> ^': tags.operator,
      '|': tags.separator,
      '( ) [ ]': tags.bracket,
      ', . ;': tags.punctuation,
    }),
  ],
});

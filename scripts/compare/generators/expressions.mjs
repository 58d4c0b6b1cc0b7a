import fc from 'fast-check';

export const expressionQueries = fc.constant('source=accounts');

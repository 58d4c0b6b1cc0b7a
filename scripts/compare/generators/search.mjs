import fc from 'fast-check';

export const searchQueries = fc.constant('source=accounts');

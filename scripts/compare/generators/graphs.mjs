import fc from 'fast-check';

export const graphQueries = fc.constant('source=accounts');

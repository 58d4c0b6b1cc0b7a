export const graphTables = {};

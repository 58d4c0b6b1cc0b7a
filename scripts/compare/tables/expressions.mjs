export const expressionTables = {};

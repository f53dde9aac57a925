export const benchTasks = {};

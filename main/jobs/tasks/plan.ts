export const planTasks = {};

export const STARTING_CLASSES: { cycle: number; classCount: number; pools: number[] }[] = [];

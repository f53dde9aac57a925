export type ForecastApi = Record<never, never>;

import BookOpen from '@lucide/svelte/icons/book-open';
import ChartSpline from '@lucide/svelte/icons/chart-spline';
import FlaskConical from '@lucide/svelte/icons/flask-conical';
import Route from '@lucide/svelte/icons/route';
import Settings from '@lucide/svelte/icons/settings';
import TestTubes from '@lucide/svelte/icons/test-tubes';
import AssaysScreen from '../assays/AssaysScreen.svelte';
import ForecastScreen from '../forecast/ForecastScreen.svelte';
import ManualScreen from '../manual/ManualScreen.svelte';
import PlanScreen from '../plan/PlanScreen.svelte';
import RunsScreen from '../runs/RunsScreen.svelte';
import SettingsScreen from '../settings/SettingsScreen.svelte';

export const SCREENS = {
  runs: { title: 'Runs', icon: TestTubes, component: RunsScreen },
  plan: { title: 'Plan', icon: Route, component: PlanScreen },
  forecast: { title: 'Forecast', icon: ChartSpline, component: ForecastScreen },
  assays: { title: 'Assays', icon: FlaskConical, component: AssaysScreen },
  settings: { title: 'Settings', icon: Settings, component: SettingsScreen },
  manual: { title: 'Manual', icon: BookOpen, component: ManualScreen },
};

export type ScreenName = keyof typeof SCREENS;

export function screenNamed(name: string | undefined): ScreenName {
  return name !== undefined && Object.hasOwn(SCREENS, name) ? (name as ScreenName) : 'runs';
}

import { MediaQuery } from 'svelte/reactivity';

export type Appearance = 'system' | 'light' | 'dark';

const STORAGE_KEY = 'appearance';

class Theme {
  #appearance: Appearance = $state((localStorage.getItem(STORAGE_KEY) as Appearance | null) ?? 'system');
  readonly #systemIsDark: MediaQuery = new MediaQuery('prefers-color-scheme: dark');

  get appearance(): Appearance {
    return this.#appearance;
  }

  set appearance(appearance: Appearance) {
    this.#appearance = appearance;
    localStorage.setItem(STORAGE_KEY, appearance);
  }

  get current(): 'light' | 'dark' {
    if (this.#appearance !== 'system') return this.#appearance;
    return this.#systemIsDark.current ? 'dark' : 'light';
  }
}

export const theme = new Theme();

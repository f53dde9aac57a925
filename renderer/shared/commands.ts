import type { InputFile } from '../../core/formats/files.ts';
import type { MenuCommand } from '../../main/service/api/index.ts';
import { isDialogOpen, isTextField } from './focus.ts';

/** What the menu, a shortcut or a dropped file asks for. */
export type Handlers = Partial<Record<MenuCommand, () => unknown> & { drop: (files: InputFile[]) => unknown }>;

const layers: Handlers[] = [];

/** Until the returned function is called, these handlers come before earlier ones. */
export function handleCommands(handlers: Handlers): () => void {
  layers.push(handlers);
  return () => void layers.splice(layers.indexOf(handlers), 1);
}

export function handlerOf<Name extends keyof Handlers>(name: Name): Handlers[Name] {
  return layers.findLast((layer) => layer[name])?.[name];
}

/** Typing has its own undo. An empty field, such as the scanner's, has nothing to undo. */
function isEditingText(): boolean {
  const field = document.activeElement;
  return isTextField(field) && field.value !== '';
}

export function runCommand(command: MenuCommand): void {
  if ((command === 'undo' || command === 'redo') && isEditingText()) document.execCommand(command);
  else if (!isDialogOpen()) handlerOf(command)?.();
}

const SHORTCUTS: Record<string, MenuCommand> = {
  z: 'undo',
  Z: 'redo',
  y: 'redo',
  o: 'import',
  e: 'export-report',
  f: 'find',
};

/** A browser has no native menu, so the page takes the shortcuts that a browser lets it have. */
export function takeShortcut(event: KeyboardEvent): void {
  if (!(event.ctrlKey || event.metaKey) || event.altKey) return;
  const command = SHORTCUTS[event.shiftKey ? event.key.toUpperCase() : event.key.toLowerCase()];
  if (!command) return;
  event.preventDefault();
  runCommand(command);
}

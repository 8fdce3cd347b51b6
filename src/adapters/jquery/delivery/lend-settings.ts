import type { AjaxCall } from '../call';

/**
 * Lets the plugin change a call's `dataFilter` and `converters` for one conversion. The page's own come
 * back before its callbacks, because a page may pass the settings to `$.ajax` again for a retry.
 * Returns the function that brings them back at once.
 */
export function lendSettings({ settings, beforeCallbacks }: AjaxCall): () => void {
  const { dataFilter, converters } = settings;
  function restore(): void {
    if (settings.dataFilter !== dataFilter) settings.dataFilter = dataFilter;
    settings.converters = converters;
  }
  settings.converters = { ...converters };
  beforeCallbacks.unshift(restore);
  return restore;
}

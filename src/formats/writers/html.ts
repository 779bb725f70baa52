/** The app's own page with a tree in it. The picture shows until the app starts, and stays where scripts are blocked. */
export function offlinePage(app: string, envelope: string, svg: string, pageOptions: string): string {
  // JSON holds `<` only inside strings, where it can be escaped, so no label can end the element.
  const data = `<script type="application/json" id="espalier-data">${envelope.replaceAll('<', '\\u003c')}</script>`;
  const options = pageOptions && ` data-options="${pageOptions.replaceAll('&', '&amp;').replaceAll('"', '&quot;')}"`;
  return app
    .replace(/<html[^>]*>/, () => `<html lang="en"${options}>`)
    .replace(/<div id="app">.*?<\/div>/s, () => `<div id="app">${svg}</div>${data}`);
}

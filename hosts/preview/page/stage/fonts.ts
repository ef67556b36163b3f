/** Only fonts that systems come with, since the page loads nothing. */
export const FONTS = {
  monospace: '"DejaVu Sans Mono", Menlo, "Cascadia Mono", Consolas, "Liberation Mono", monospace',
  sans: '"Segoe UI", "Helvetica Neue", Roboto, Arial, "Liberation Sans", sans-serif',
};

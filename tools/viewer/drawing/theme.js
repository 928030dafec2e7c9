// The colors are Okabe and Ito's, which stay apart for color-blind readers. Vermilion is kept for violations.

export const palette = ["#0072b2", "#e69f00", "#009e73", "#cc79a7", "#56b4e9", "#d9cb2e", "#8c8c8c"];

/** @type {Record<"light" | "dark", Theme>} */
export const themes = {
  light: {
    paper: "#ffffff",
    ink: "#1b1f24",
    muted: "#59626d",
    grid: "#dde1e6",
    stripe: "#f4f5f7",
    waiting: "#b4bbc4",
    alarm: "#c24e00",
    go: "#009e73",
    accent: "#0072b2",
  },
  dark: {
    paper: "#1a1e24",
    ink: "#e8eaed",
    muted: "#a3acb7",
    grid: "#353c46",
    stripe: "#20252c",
    waiting: "#5d6773",
    alarm: "#ff8a45",
    go: "#1fc495",
    accent: "#56b4e9",
  },
};

/** @param {string} color As #rrggbb. */
export function channelsOf(color) {
  return [1, 3, 5].map((at) => parseInt(color.slice(at, at + 2), 16));
}

/**
 * Black or white, whichever reads better on the color.
 * @param {string} color
 */
export function inkOn(color) {
  const [red, green, blue] = channelsOf(color);
  return 0.299 * red + 0.587 * green + 0.114 * blue > 125 ? "#000000" : "#ffffff";
}

export function currentTheme() {
  return document.documentElement.dataset.theme === "dark" ? themes.dark : themes.light;
}

/** @param {boolean} isDark */
export function setTheme(isDark) {
  const root = document.documentElement;
  root.dataset.theme = isDark ? "dark" : "light";
  for (const [name, color] of Object.entries(currentTheme())) root.style.setProperty(`--${name}`, color);
  window.dispatchEvent(new Event("themechange"));
}

export function startTheme() {
  const prefersDark = matchMedia("(prefers-color-scheme: dark)");
  prefersDark.addEventListener("change", () => setTheme(prefersDark.matches));
  setTheme(prefersDark.matches);
}

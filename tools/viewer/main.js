import { startTheme } from "./drawing/theme.js";
import { comparisonPage } from "./pages/comparison_page.js";
import { controlPage } from "./pages/control_page.js";
import { pageFooter } from "./pages/parts.js";
import { runPage } from "./pages/run_page.js";
import { sweepPage } from "./pages/sweep_page.js";

/** @type {RunPage | ComparisonPage | SweepPage | ControlPage} */
const pageData = JSON.parse(document.getElementsByTagName("script")[0].text);

/** @returns {HTMLElement[]} */
function pageContent() {
  if (pageData.page === "run") return runPage(pageData);
  if (pageData.page === "control") return controlPage(pageData);
  return pageData.page === "comparison" ? comparisonPage(pageData) : sweepPage(pageData);
}

startTheme();
document.getElementsByTagName("main")[0].append(...pageContent(), pageFooter(pageData.version));

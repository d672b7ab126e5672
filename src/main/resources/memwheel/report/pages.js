// Shows the page that the address points into. A page's figures are built when it is first shown.
"use strict";
function showPage() {
  const target = document.getElementById(location.hash.slice(1));
  const page = target?.closest("article") ?? document.querySelector("article");
  for (const article of document.querySelectorAll("article")) article.hidden = article !== page;
  for (const link of document.querySelectorAll("nav a")) {
    if (link.hash === `#${page.id}`) link.setAttribute("aria-current", "page");
    else link.removeAttribute("aria-current");
  }
  page.querySelectorAll("figure").forEach(Figures.build);
  if (target && target !== page) target.scrollIntoView();
  else requestAnimationFrame(() => scrollTo(0, 0));
}
addEventListener("hashchange", showPage);
showPage();

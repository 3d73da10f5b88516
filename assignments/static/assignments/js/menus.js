// A <details class="menu"> closes on Escape, and when a click or the focus goes elsewhere.
function closeMenus(inside) {
  for (const menu of document.querySelectorAll("details.menu[open]")) menu.open = menu.contains(inside);
}

for (const type of ["click", "focusin"]) document.addEventListener(type, ({ target }) => closeMenus(target));
document.addEventListener("keydown", ({ key, target }) => {
  if (key !== "Escape") return;
  target.closest("details.menu")?.querySelector("summary").focus();
  closeMenus(null);
});

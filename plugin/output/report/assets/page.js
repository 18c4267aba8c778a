// Finding one's way in the calculation. The page reads well without any of this.
(() => {
  "use strict";
  const all = (selector, root = document) => [...root.querySelectorAll(selector)];

  function reveal(id) {
    const target = document.getElementById(id);
    if (!target) return;
    if (target.closest("[hidden]")) all(".tools input").forEach((box) => search(box, (box.value = "")));
    for (let part = target.closest("details"); part; part = part.parentElement.closest("details")) part.open = true;
    target.scrollIntoView();
  }

  function search(box, text) {
    const section = box.closest("section");
    const words = text.toLowerCase().replaceAll("_", "").split(/\s+/).filter(Boolean);
    const rows = all(".step, .part tbody tr", section);
    for (const row of rows) {
      const content = row.textContent.toLowerCase();
      row.hidden = !words.every((word) => content.includes(word));
    }
    for (const holder of all(".part, .part figure, .part .notes", section)) {
      holder.hidden = words.length > 0 && !holder.querySelector(".step:not([hidden]), tbody tr:not([hidden])");
      if (words.length && holder.matches("details")) holder.open = true;
    }
    section.querySelector("output").value = words.length ? `${rows.filter((row) => !row.hidden).length} found` : "";
  }

  for (const tools of all(".tools")) {
    const [box, button] = tools.children;
    tools.hidden = false;
    box.addEventListener("input", () => search(box, box.value));
    button.addEventListener("click", () => {
      const open = button.textContent === "Open all";
      all("details", tools.parentElement).forEach((part) => (part.open = open));
      button.textContent = open ? "Close all" : "Open all";
    });
  }

  const follow = (hash) => reveal(decodeURIComponent(hash.slice(1)));
  addEventListener("click", (event) => {
    const link = event.target.closest("a[href^='#']");
    if (link) follow(link.hash);
  });
  addEventListener("hashchange", () => follow(location.hash));
  follow(location.hash);

  // Paper gets the whole calculation, whatever is folded or filtered on the screen.
  let folded = [];
  addEventListener("beforeprint", () => {
    all(".tools input").forEach((box) => search(box, (box.value = "")));
    folded = all("details:not([open])");
    folded.forEach((part) => (part.open = true));
  });
  addEventListener("afterprint", () => folded.forEach((part) => (part.open = false)));

  const links = all("nav a:not(.brand)");
  function markPlace() {
    const passed = links.filter((link) => {
      const target = document.getElementById(link.getAttribute("href").slice(1));
      return target && !target.hidden && target.getBoundingClientRect().top < 120;
    });
    links.forEach((link) => link.classList.toggle("here", link === (passed.at(-1) ?? links[0])));
  }
  addEventListener("scroll", markPlace, { passive: true });
  markPlace();

  if (window.frameElement) {
    const fit = () => (frameElement.style.height = `${document.body.offsetHeight + 2}px`);
    new ResizeObserver(fit).observe(document.body);
  }
})();

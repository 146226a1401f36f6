// Hides the working, and shows it again a step at a time. Without scripts, the page is whole.
const blocks = [...document.querySelector("article").children];
const [hide, reveal, next, all] = ["hide", "reveal", "next", "all"].map((id) =>
  document.getElementById(id),
);
const firstStep = blocks.findIndex((block) => block.matches(".step"));
const heading = blocks.findLastIndex((block, i) => i < firstStep && block.matches("h2"));
const working = heading < 0 ? firstStep : heading;
let shown = blocks.length;

function showUpTo(count) {
  shown = count;
  blocks.forEach((block, i) => block.classList.toggle("concealed", i >= shown));
  reveal.hidden = shown >= blocks.length;
  hide.textContent = reveal.hidden ? "Hide the working" : "Show the working";
  markScrollers();
}

// A formula or table that is wider than the screen scrolls by itself, so a keyboard must reach it.
function markScrollers() {
  for (const box of document.querySelectorAll(".equation, .tabular, .answers, .symbols, pre, p")) {
    if (box.scrollWidth > box.clientWidth) box.tabIndex = 0;
    else box.removeAttribute("tabindex");
  }
}

if (hide && firstStep >= 0) {
  hide.hidden = false;
  hide.onclick = () => showUpTo(reveal.hidden ? working : blocks.length);
  all.onclick = () => showUpTo(blocks.length);
  next.onclick = () => {
    const stop = blocks.findIndex((block, i) => i >= shown && block.matches(".step, .answers"));
    showUpTo(stop < 0 ? blocks.length : stop + 1);
    reveal.scrollIntoView({ block: "nearest" });
  };
}
addEventListener("resize", markScrollers);
addEventListener("load", () => document.fonts.ready.then(markScrollers));

/** Inlined in `index.html`: if the page's own script did not arrive whole, say so instead of loading for ever. */

addEventListener("load", () => {
  const { dataset } = document.documentElement;
  if ("started" in dataset) return;
  dataset.state = "failed";
  document.getElementById("broken")?.removeAttribute("hidden");
});

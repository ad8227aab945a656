// The browser's half of Shared/Browser.cs.
window.portal = {
  prefersDark: () => matchMedia("(prefers-color-scheme: dark)").matches,

  remember(name, value) {
    document.cookie = `${name}=${value}; path=/; max-age=31536000; samesite=lax`;
  },

  // Not scrollIntoView, which also makes the link the place that Tab goes on from.
  revealCurrentLink() {
    const link = document.querySelector(".side [aria-current]");
    if (!link) return;
    const side = link.parentElement;
    const isInSight = link.offsetTop >= side.scrollTop && link.offsetTop + link.offsetHeight <= side.scrollTop + side.clientHeight;
    if (!isInSight) side.scrollTop = link.offsetTop - side.clientHeight / 2;
  },

  showModal(dialog) {
    if (!dialog?.isConnected || dialog.open) return;
    const opener = document.activeElement;
    dialog.showModal();

    // Blazor removes a dialog without closing it, so the browser does not give the focus back.
    new MutationObserver((changes, observer) => {
      if (!dialog.isConnected) {
        observer.disconnect();
        for (const next of [opener, document.querySelector("main")]) if (document.activeElement === document.body) next?.focus({ preventScroll: true });
      }

      // A refusal may come below the fold of a long dialog.
      const refusal = changes.flatMap(change => [...change.addedNodes]).find(node => node.role === "alert" && dialog.contains(node));
      refusal?.scrollIntoView({ block: "nearest" });
    }).observe(document.body, { childList: true, subtree: true });

    // Messages join the top layer after the dialog, or a refusal would lie behind it.
    const messages = document.getElementById("mud-snackbar-container");
    messages?.setAttribute("popover", "manual");
    messages?.togglePopover(false);
    messages?.togglePopover(true);
  },

  async download(name, stream) {
    const href = URL.createObjectURL(new Blob([await stream.arrayBuffer()]));
    Object.assign(document.createElement("a"), { href, download: name }).click();
    URL.revokeObjectURL(href);
  },
};

// A row that is answered leaves its table, and the second click of a double click would answer the row that took its place.
addEventListener("click", event => event.detail > 1 && event.target.closest("td button") && event.stopPropagation(), true);

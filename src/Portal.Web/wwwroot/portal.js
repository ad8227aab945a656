// The browser's half of Shared/Browser.cs.
window.portal = {
  prefersDark: () => matchMedia("(prefers-color-scheme: dark)").matches,

  remember(name, value) {
    document.cookie = `${name}=${value}; path=/; max-age=31536000; samesite=lax`;
  },

  showModal(dialog) {
    if (!dialog?.isConnected || dialog.open) return;
    dialog.showModal();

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

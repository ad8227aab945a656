// Starts Blazor, and brings a page back after its connection drops: as it was if the server still has it, and otherwise by loading it again.
(() => {
  const firstPause = 500;
  const longestPause = 10_000;
  const probeTimeout = 5000;

  // A silent drop is noticed only when the server has not been heard for 30 seconds.
  const unnoticedFor = 35_000;

  const banner = document.getElementById("reconnecting");
  const edited = new Map();
  let isDown = false;
  let wake = () => {};

  async function reconnect() {
    if (isDown) return;
    isDown = true;
    const downAt = performance.now();
    banner.togglePopover(true);
    for (let pause = firstPause; ; pause = Math.min(2 * pause, longestPause)) {
      // Spread out, so that every open page does not call a restarted server at once.
      await new Promise(resume => setTimeout((wake = resume), pause * (0.5 + Math.random() / 2)));
      const outcome = await attempt().catch(() => "unreachable");
      if (outcome === "gone") return location.reload();
      if (outcome === "back") break;
    }

    isDown = false;
    banner.togglePopover(false);

    // Blazor raises its error bar for an attempt that failed half way.
    document.getElementById("blazor-error-ui").style.display = "";
    resendFields(downAt);
    dispatchEvent(new Event("portal:reconnected"));
  }

  async function attempt() {
    const page = await fetch(location.href, { redirect: "manual", cache: "no-store", signal: AbortSignal.timeout(probeTimeout) });
    if (page.type === "opaqueredirect") return "gone"; // The sign-in has lapsed.
    if (page.status >= 500) return "unreachable";
    return (await Blazor.reconnect()) ? "back" : "gone";
  }

  // Blazor drops the events of a page that is cut off, which would leave a form showing what the server never heard. A grid has its own queue.
  function noteField({ target, isTrusted }) {
    for (const field of edited.keys()) if (!field.isConnected) edited.delete(field);
    if (isTrusted && target.type !== "file" && !target.closest("table.grid")) edited.set(target, performance.now());
  }

  function resendFields(downAt) {
    for (const [field, at] of edited) {
      // A tick that did arrive may toggle something, so only one that cannot have is sent again.
      if (at < downAt - (field.type === "checkbox" ? 0 : unnoticedFor)) continue;
      for (const name of ["input", "change"]) field.dispatchEvent(new Event(name, { bubbles: true }));
    }
    edited.clear();
  }

  document.addEventListener("input", noteField, true);
  document.addEventListener("visibilitychange", () => wake());
  addEventListener("online", () => wake());
  banner.querySelector("button").addEventListener("click", () => wake());
  Blazor.start({ circuit: { reconnectionHandler: { onConnectionDown: reconnect, onConnectionUp() {} } } });
})();

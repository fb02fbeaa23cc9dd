"""A slow network and a slow computer, to bring out races. See `pytest --lag`."""

# Each answer is held for its own random time, so that answers overtake each other.
HOLD = """{
  const fetchAtOnce = fetch;
  window.fetch = async (...request) => {
    const response = await fetchAtOnce(...request);
    await new Promise((done) => setTimeout(done, Math.random() * LONGEST));
    return response;
  };
}"""


def slow_down(page, milliseconds):
    page.add_init_script(HOLD.replace("LONGEST", str(milliseconds)))
    devtools = page.context.new_cdp_session(page)
    network = {"offline": False, "downloadThroughput": -1, "uploadThroughput": -1}
    devtools.send("Network.enable")
    devtools.send("Network.emulateNetworkConditions", network | {"latency": milliseconds / 4})
    devtools.send("Emulation.setCPUThrottlingRate", {"rate": 2})

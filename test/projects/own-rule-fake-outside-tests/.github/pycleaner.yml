rewrites:
  - id: send
    why: Renamed.
    rename-method:
      acme.client.Client.send_msg: send

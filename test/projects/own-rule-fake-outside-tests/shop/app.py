from acme import Client
def notify(c: Client): return c.send_msg("a")

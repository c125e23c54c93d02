from acme import Client
print(Client().send_msg("a"), Client().send("b"))

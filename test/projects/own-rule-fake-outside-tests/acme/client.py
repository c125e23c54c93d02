class Client:
    def send(self, text):
        return "sent " + text
    def send_msg(self, text):
        return self.send(text)

class Client:
    def send(self, text):
        return self.send_msg(text)
    def send_msg(self, text):
        return "sent " + text

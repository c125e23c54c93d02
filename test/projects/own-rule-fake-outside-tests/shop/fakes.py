class FakeClient:
    def send_msg(self, t): return "fake " + t

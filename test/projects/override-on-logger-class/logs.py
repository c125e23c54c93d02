import logging
class AppLogger(logging.getLoggerClass()):
    def warn(self, msg, *a, **k):
        print("ALERT", msg)
logging.setLoggerClass(AppLogger)

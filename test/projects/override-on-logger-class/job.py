import logging
log = logging.getLogger(__name__)
def run():
    log.warn("slow")

from pipes import quote
import pipes
def line(path):
    return "rm " + pipes.quote(path)
